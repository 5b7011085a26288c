import { createHash } from "node:crypto";
import type { App, BlockButtonAction, webApi } from "@slack/bolt";
import type { Inbox, Origin } from "../../src/conversation/inbox.ts";
import type { Reply } from "../../src/conversation/run.ts";
import { within } from "../../src/kernel/clock.ts";
import { ANSWER_WITHIN_MS } from "../chat-timing.ts";
import { CHOICE_ACTION, FORM_CALLBACK, formView, readTyped, textContent } from "./blocks.ts";

/** A replay is the same payload again, so the payload's digest serves as its id. */
function originOf(from: string, payload: object): Origin {
  return { channel: "slack", from, id: createHash("sha256").update(JSON.stringify(payload)).digest("hex") };
}

function ephemeral({ text, table }: Reply): { response_type: "ephemeral" } & ReturnType<typeof textContent> {
  return { response_type: "ephemeral", ...textContent(text, table) };
}

export function listen(app: App, client: webApi.WebClient, inbox: Inbox): void {
  const messageDirectly = async (user: string, reply: Reply | undefined): Promise<void> => {
    if (reply) await client.chat.postMessage({ channel: user, ...textContent(reply.text) });
  };

  app.command(/^\//, async ({ command, ack, respond }) => {
    const origin = originOf(command.user_id, command);
    const name = command.command === "/toneout" ? "" : command.command.slice(1);
    const text = `${name} ${readTyped(command.text ?? "")}`.trim() || "commands";

    const form = inbox.form(origin, text.toLowerCase());
    if (form) {
      const opening = client.views.open({
        trigger_id: command.trigger_id,
        view: formView(text.toLowerCase(), form),
      });
      const opened = await within(
        ANSWER_WITHIN_MS,
        opening.then(
          () => true,
          () => false,
        ),
      );
      // If it did not open, the bare command's own reply says how to type it instead.
      if (opened !== false) return ack();
    }

    const replying = inbox.command(origin, { text });
    const reply = await within(form ? ANSWER_WITHIN_MS / 4 : ANSWER_WITHIN_MS, replying);
    await ack(
      ephemeral(reply ?? { ok: true, text: "Working on it. It is not done until you see an answer here." }),
    );
    if (!reply) await respond(ephemeral(await replying));
  });

  app.action<BlockButtonAction>(/./, async ({ body, action, ack, respond }) => {
    await ack();
    if (!action.action_id.startsWith(CHOICE_ACTION)) return;
    const reply = await inbox.action(originOf(body.user.id, body), { text: action.value ?? "" });
    if (reply) await respond({ ...ephemeral(reply), replace_original: false });
  });

  app.view(FORM_CALLBACK, async ({ body, view, ack }) => {
    const inputs = Object.values(view.state.values).flatMap((block) => Object.entries(block));
    const values = Object.fromEntries(inputs.map(([name, input]) => [name, input.value ?? ""]));
    const acting = inbox.action(originOf(body.user.id, body), { form: view.private_metadata, values });
    const breakdown = await within(ANSWER_WITHIN_MS, acting);
    // The form stays open with what was typed, to be sent again.
    if (breakdown) return ack({ response_action: "errors", errors: { [inputs[0]?.[0] ?? ""]: breakdown.text } });
    await ack();
    await messageDirectly(body.user.id, await acting);
  });

  app.message(async ({ message }) => {
    if (message.subtype !== undefined && message.subtype !== "file_share") return;
    if (message.channel_type !== "im" || ("bot_id" in message && message.bot_id)) return;
    const origin: Origin = { channel: "slack", from: message.user, id: `${message.channel}/${message.ts}` };
    await messageDirectly(message.user, await inbox.message(origin, readTyped(message.text || "(an attachment)")));
  });
}

import { createHash } from "node:crypto";
import type { App, BlockButtonAction, RespondFn, webApi } from "@slack/bolt";
import type { Logger } from "pino";
import type { Inbox, Origin } from "../../src/conversation/inbox.ts";
import type { Reply } from "../../src/conversation/tables.ts";
import { within } from "../../src/kernel/clock.ts";
import { ANSWER_WITHIN_MS } from "../chat-timing.ts";
import { CHOICE_ACTION, textContent } from "./blocks.ts";
import { FORM_CALLBACK, formView, valuesIn } from "./forms.ts";
import { readTyped } from "./typed.ts";

/** A replay is the same payload again, so the payload's digest serves as its id. */
function originOf(from: string, payload: object): Origin {
  return { channel: "slack", from, id: createHash("sha256").update(JSON.stringify(payload)).digest("hex") };
}

function ephemeral({ text, table }: Reply): { response_type: "ephemeral" } & ReturnType<typeof textContent> {
  return { response_type: "ephemeral", ...textContent(text, table) };
}

export function listen(app: App, client: webApi.WebClient, inbox: Inbox, logger: Logger): void {
  const messageDirectly = async (user: string, reply: Reply | undefined): Promise<void> => {
    if (reply) await client.chat.postMessage({ channel: user, ...textContent(reply.text, reply.table) });
  };
  const answer = async (respond: RespondFn, user: string, reply: Reply): Promise<void> => {
    try {
      await respond({ ...ephemeral(reply), replace_original: false });
    } catch (err) {
      logger.warn({ err }, "Slack did not take a reply where it was asked for, so it goes as a direct message");
      await messageDirectly(user, reply);
    }
  };

  app.command(/^\//, async ({ command, ack, respond }) => {
    const origin = originOf(command.user_id, command);
    const name = command.command === "/toneout" ? "" : command.command.slice(1);
    const text = `${name} ${readTyped(command.text ?? "")}`.trim() || "commands";

    const form = await inbox.forms.open(origin, text.toLowerCase());
    if (form) {
      const opening = client.views.open({
        trigger_id: command.trigger_id,
        view: formView(form),
      });
      const opened = await within(
        ANSWER_WITHIN_MS,
        opening.then(
          () => true,
          (err: unknown) => {
            logger.warn({ err }, "Slack did not open a form");
            return false;
          },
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
    if (!reply) await answer(respond, command.user_id, await replying);
  });

  app.action<BlockButtonAction>(/./, async ({ body, action, ack, respond }) => {
    await ack();
    if (!action.action_id.startsWith(CHOICE_ACTION)) return;
    const reply = await inbox.action(originOf(body.user.id, body), { text: action.value ?? "" });
    if (reply) await answer(respond, body.user.id, reply);
  });

  app.view(FORM_CALLBACK, async ({ body, view, ack }) => {
    const values = valuesIn(view);
    const acting = inbox.action(originOf(body.user.id, body), { form: view.private_metadata, values });
    const breakdown = await within(ANSWER_WITHIN_MS, acting);
    // The form stays open with what was typed, to be sent again.
    if (breakdown)
      return ack({ response_action: "errors", errors: { [Object.keys(values)[0] ?? ""]: breakdown.text } });
    await ack();
    await messageDirectly(body.user.id, await acting);
  });

  app.message(async ({ message }) => {
    const written = writtenIn(message as MessageEvent);
    if (!written) return;
    await messageDirectly(written.origin.from, await inbox.message(written.origin, readTyped(written.text)));
  });
}

interface Posted {
  readonly user?: string;
  readonly bot_id?: string;
  readonly text?: string;
}

interface MessageEvent extends Posted {
  readonly channel: string;
  readonly channel_type?: string;
  readonly ts: string;
  readonly subtype?: string;
  readonly message?: Posted;
  readonly previous_message?: Posted;
}

/** Slack's own words in a direct message, though they bear a person's id. */
const NOT_WRITTEN = /^(?:(?:un)?pinned_item|bot_|reminder_|huddle_|channel_|message_(?!changed))/;

/** What a person wrote to the bot, however they sent it: Slack adds subtypes, so an unknown one is taken. */
function writtenIn(event: MessageEvent): { origin: Origin; text: string } | undefined {
  const { channel, ts, subtype = "" } = event;
  const isEdit = subtype === "message_changed";
  const { user, bot_id, text } = (isEdit ? event.message : event) ?? {};
  const isDirect = event.channel_type ? event.channel_type === "im" : channel.startsWith("D");
  if (!isDirect || !user || bot_id || NOT_WRITTEN.test(subtype)) return undefined;
  // Slack also changes a message by itself, to add a link's preview.
  if (isEdit && text === (event.previous_message ?? event.message)?.text) return undefined;
  return {
    origin: { channel: "slack", from: user, id: `${channel}/${ts}`, isEdit },
    text: text || "(an attachment)",
  };
}

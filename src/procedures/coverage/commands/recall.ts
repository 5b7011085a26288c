import { isOfficer } from "../../../center/actors.ts";
import { takeResources } from "../../../center/call-signs.ts";
import { type Command, takeCode } from "../../../conversation/command.ts";
import { A_NUMBER, choiceField, REQUIRED, typedField } from "../../../conversation/fields.ts";
import { requireRequest, requireSettled } from "../../../conversation/remarks.ts";
import { NotUnderstood } from "../../../conversation/unsure.ts";
import { log } from "../../../kernel/operations/log.ts";
import type { Operation } from "../../../kernel/operations/operation.ts";
import { Refusal } from "../../../kernel/operations/refusal.ts";
import { hasWords, oneLine } from "../../../kernel/wording/plain.ts";
import { confirm } from "../../../paging/confirmation.ts";
import { resolveAudience } from "../../../paging/recipients.ts";
import { fill, tellPaged } from "../../call-outs/following.ts";
import { readNeeded, sendCallOut } from "../../call-outs/sending.ts";
import { type CallOut, endCallOut, liveCallOuts } from "../../call-outs/store.ts";
import { describeTally, hasSaid, isFilled, mayBeComing } from "../../call-outs/tally.ts";
import { remember } from "../memory.ts";
import { RECALL, settingsOf } from "../picture.ts";
import { reviewSoon } from "../review.ts";

const USAGE = "recall NUMBER WHAT[; call WHOM] | filled | in place | over";
const EXAMPLE = "To page off-duty staff, say what is needed: RECALL 4 firefighters";
const WHOM = /(?:^|[;,.]\s*|\s)(?<!\b(?:a|the|on|mayday) )(?:call|contact):? (.+)$/i;

const ENDINGS: readonly (readonly [RegExp, (op: Operation, latest: CallOut, all: CallOut[]) => Promise<string>])[] =
  [
    [/^(?:is )?(?:filled|full)\b/i, declareFilled],
    [/^(?:is )?in (?:place|position)\b/i, declareInPlace],
    [/^(?:is )?(?:over|done|ended|end|cancel\w*|stop|off$)\b(?! \d)/i, declareOver],
  ];

export const recallCommand: Command = {
  name: "recall",
  aliases: ["shift recall"],
  usage: USAGE,
  summary: "Page off-duty staff to come in, and count who can",
  forms: [
    {
      title: "Recall",
      fields: [
        typedField("needed", "How many", "Such as 4", { ...REQUIRED, ...A_NUMBER, limit: 3 }),
        typedField("what", "Of what", "firefighters"),
        typedField("call", "Whom they call", "The usual, unless given"),
      ],
      words: ({ needed, what, call }) => [needed, what || "firefighters", call && `; call ${call}`],
    },
    {
      name: "recall-end",
      title: "End a recall",
      fields: [
        choiceField("recall", "Recall", async (op) =>
          (await liveCallOuts(op, RECALL)).map(({ page: { code, title } }) => ({
            value: String(code),
            label: `${code} ${title}`,
          })),
        ),
        choiceField("state", "It is", { filled: "Filled", "in place": "In place", over: "Over" }),
      ],
    },
  ],
  may: isOfficer,
  async run(op, typed, text) {
    const { code, rest } = takeCode(oneLine(typed));
    const live = await liveCallOuts(op, RECALL);
    const meant = live.filter(({ page }) => code === undefined || page.code === code);
    const latest = meant.at(-1);
    // "Recall 1042" is as likely an attempt to take a page back.
    if (code !== undefined && !latest)
      throw new Refusal("not-found", `NOT SENT: no recall ${code} is open. To take a page back: DISREGARD ${code}`);

    const [said, ending] = (!rest.endsWith("?") && ENDINGS.find(([pattern]) => pattern.test(rest))) || [];
    if (ending && !latest) throw new Refusal("not-found", "Nothing changed: no recall is open.");
    if (said) {
      const what = `record RECALL ${said.exec(rest)?.[0].toUpperCase()} NOW, for everyone`;
      requireSettled(op, rest.replace(said, ""), what, "condition", "negation");
    }
    if (ending && latest) return ending(op, latest, meant);
    if (code === undefined && hasWords(rest) && !/\?$|^status$/i.test(rest)) return page(op, rest, text, live);
    const tallies = meant.map((callOut) => describeTally(callOut, op.center.timeZone));
    return [`Nothing was sent. ${EXAMPLE}`, ...tallies].join("\n");
  },
};

async function page(op: Operation, words: string, text: string, earlier: readonly CallOut[]): Promise<string> {
  const { recall } = settingsOf(op);
  if (!recall) throw new NotUnderstood("NOT SENT: this center lists nobody to recall.");
  const { resources, rest } = takeResources(op.center, words);
  // "Recall E-2" calls a company back.
  if (resources.length > 0 && !hasWords(rest))
    throw new NotUnderstood(
      `NOT SENT. ${EXAMPLE}.${earlier.length > 0 ? " To end the open one, send RECALL OVER." : ""}`,
    );
  requireRequest(op, words, text, "PAGE a NEW recall");
  const call = WHOM.exec(words)?.[1] ?? recall.call;
  const need = words
    .replace(WHOM, "")
    .replace(/^need /i, "")
    .trim();
  if (!need) throw new Refusal("invalid", `NOT SENT. ${EXAMPLE}`);
  const needed = readNeeded(need) ?? null;
  const sent = await sendCallOut(op, {
    purpose: RECALL,
    name: "Recall",
    need,
    needed,
    tellsTheRest: true,
    earlier,
    title: `Recall: ${need}`,
    to: await resolveAudience(op, recall.notify),
    wording: { template: "recall", variables: { need, call } },
  });
  const until = needed ? `${needed} needed` : "With no number given, send RECALL FILLED when you have enough";
  return `${confirm(sent)} They call ${call}. ${until}. Once they are staffing: RECALL IN PLACE`;
}

/** Those who have answered are all that is needed. */
async function declareFilled(op: Operation, callOut: CallOut): Promise<string> {
  const needed = callOut.yes.length;
  if (!isFilled(callOut)) {
    await op.db.updateTable("callOuts").set({ needed }).where("pageId", "=", callOut.pageId).execute();
    await fill(op, callOut);
  }
  return `${describeTally({ ...callOut, needed }, op.center.timeZone)} The rest are told.`;
}

async function declareInPlace(op: Operation, { page }: CallOut): Promise<string> {
  await remember(op, { recallInPlace: page.id });
  await log(op, "recall.in-place", `Recall ${page.code} is in place`, page.id);
  await reviewSoon(op);
  return `Recall ${page.code} is in place.`;
}

async function declareOver(op: Operation, _latest: CallOut, all: readonly CallOut[]): Promise<string> {
  for (const callOut of all) {
    // Once it was filled, the others were told not to come.
    const coming = mayBeComing(callOut).filter((one) => !isFilled(callOut) || hasSaid(callOut, one, "yes"));
    await endCallOut(op, callOut, "the recall is over");
    await log(op, "recall.over", `Recall ${callOut.page.code} is over`, callOut.pageId);
    await tellPaged(op, callOut, coming, "recall-over");
  }
  return `Recall ${all.map(({ page }) => page.code).join(", ")} is over. Those who were coming are told.`;
}

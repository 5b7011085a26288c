import { anyone, isOfficer } from "../../../center/actors.ts";
import type { Command } from "../../../conversation/command.ts";
import type { Form, Worded } from "../../../conversation/form.ts";
import type { Operation } from "../../../kernel/operations/operation.ts";
import { Refusal } from "../../../kernel/operations/refusal.ts";
import { confirmIfOutsider, type OpenTo, requireRight, takeIncident } from "../choosing.ts";
import { INCIDENT } from "../fields.ts";
import { nextStepOf } from "../state.ts";
import { incidentById } from "../store.ts";
import type { Incident } from "../tables.ts";
import { heed } from "../word.ts";
import { describeIncident } from "../wording.ts";

/** An echo must fit a text whole. */
const WORDS_LIMIT = 1000;

interface Step
  extends Pick<Command, "name" | "aliases" | "usage" | "summary" | "isAlsoAnswer" | "takesNote" | "hasFreeText"> {
  /** Its form, but for the incident, which comes first. `words` is what follows that. */
  readonly form: Pick<Form, "title" | "fields" | "opensAlone"> & Worded;
  readonly openTo?: OpenTo;
  /** What it does, if someone who is not on the incident must confirm it: "close". */
  readonly grave?: string;
  /** It only adds to the record, which may be done after closing. */
  readonly mayFollowClosing?: boolean;
  /** Its words are a name, which must not pass for the incident's. */
  readonly takesAName?: boolean;
  /** Puts the words in the usual order, with any number first. */
  arrange?(op: Operation, words: string, text: string): Promise<string> | string;
  /** `words` is what followed the incident's number in `text`. */
  take(op: Operation, incident: Incident, words: string, text: string): Promise<string>;
}

/** A command about one open incident. It can come at any time, and its answer ends with the next decision point. */
export function step({
  form,
  take,
  arrange,
  grave,
  mayFollowClosing,
  takesAName,
  openTo = "commander",
  ...command
}: Step): Command {
  return {
    ...command,
    may: anyone,
    listedFor: isOfficer,
    forms: [
      {
        ...form,
        fields: [INCIDENT, ...form.fields],
        words: ({ incident, ...values }) => [incident, ...(form.words?.(values) ?? Object.values(values))],
      },
    ],
    async run(op, words, text) {
      if (words.length > WORDS_LIMIT)
        throw new Refusal("invalid", `NOT SENT: that is over the limit of ${WORDS_LIMIT} characters.`);
      const arranged = (await arrange?.(op, words, text)) ?? words;
      const { incident, rest } = await takeIncident(
        op,
        arranged,
        /^take/i.test(text) ? `take ${command.name}` : command.name,
        takesAName,
      );
      requireRight(op, incident, openTo);
      if (!mayFollowClosing) requireOpen(incident);
      if (grave) await confirmIfOutsider(op, incident, grave, `${command.name} ${incident.code} ${rest}`);
      const said = await take(op, incident, rest, text);
      return withNextStep(op, incident, [said, ...(await heed(op, incident, rest))].join("\n"));
    },
  };
}

export function requireOpen(incident: Incident): void {
  if (!incident.closedAt) return;
  throw new Refusal(
    "conflict",
    `Nothing was done: ${describeIncident(incident)} is closed. To undo that: REOPEN ${incident.code}`,
  );
}

export async function withNextStep(op: Operation, { id }: Incident, said: string): Promise<string> {
  const incident = await incidentById(op, id);
  const next = incident && nextStepOf(op.center, incident);
  return next ? `${said}\nNext: ${next}` : said;
}

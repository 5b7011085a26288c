import { anyone, isDispatcher, isOfficer } from "../../../center/actors.ts";
import type { Command } from "../../../conversation/command.ts";
import { among, REQUIRED, typedField } from "../../../conversation/fields.ts";
import { requirePlain } from "../../../conversation/remarks.ts";
import { NotUnderstood } from "../../../conversation/unsure.ts";
import { takeDuration } from "../../../conversation/vocabulary/terms.ts";
import { after, timeOfDay } from "../../../kernel/clock.ts";
import { log } from "../../../kernel/operations/log.ts";
import type { Operation } from "../../../kernel/operations/operation.ts";
import { Refusal } from "../../../kernel/operations/refusal.ts";
import { listed, oneLine } from "../../../kernel/wording/plain.ts";
import { tell } from "../../../paging/notices.ts";
import { isPerson, resolveAudience } from "../../../paging/recipients.ts";
import { type Memory, readMemory, remember } from "../memory.ts";
import { settingsOf } from "../picture.ts";
import { placeKey, placeNames, toPlace } from "../places.ts";
import { reviewSoon } from "../review.ts";

const WORDS =
  /^(.*?)(?:(?:^|[\s;,]+)(?:(?:is )?(over|ended|cancell?ed|revoked)|(?:for )?(\d[\d.]* ?(?:m|mins?|minutes?|h|hrs?|hours?))))?[.!]*$/i;

export const exceptionCommand: Command = {
  name: "exception",
  usage: "exception [PLACE] [for 4h | over]",
  summary: "As a chief, allow more companies in one place than the limit",
  forms: [
    {
      title: "Allow more together",
      may: isOfficer,
      fields: [
        typedField("place", "Place", "", { ...REQUIRED, suggest: among(placeNames) }),
        typedField("length", "For", "4h. Or: over"),
      ],
    },
  ],
  may: anyone,
  listedFor: isOfficer,
  async run(op, words) {
    const settings = settingsOf(op);
    if (/^to\b/i.test(words)) throw new NotUnderstood(`Nothing changed. Send: ${this.usage}.`);
    await requireChief(op);
    const [, typed = "", over, length = ""] = WORDS.exec(oneLine(words).replace(/^granted\W*/i, "")) ?? [];
    requirePlain(op, typed, `${over ? "END" : "GRANT"} an exception for "${typed}"`);
    const memory = await readMemory(op);
    const place = typed ? toPlace(settings, typed).name : onlyPlace(memory, over !== undefined);
    const key = placeKey(place);
    if (over && !Object.hasOwn(memory.exceptions, key))
      throw new Refusal("not-found", `${place} has no exception.`);

    const until = after(op.now, over ? 0 : (takeDuration(length).ms ?? settings.together.exceptionLasts));
    await remember(op, {
      exceptions: { ...memory.exceptions, [key]: { place, by: op.actor.name, until: until.getTime() } },
    });
    const variables = { place, sender: op.actor.name, until: over ? "" : timeOfDay(until, op.center.timeZone) };
    const title = `The exception for ${place} ${over ? "is over" : `is granted until ${variables.until}`}`;
    await log(op, "coverage.exception", title);
    const officers = (await resolveAudience(op, settings.notify)).filter(
      (officer) => !isPerson(officer, op.actor.id),
    );
    await tell(op, officers, { title, template: "coverage-exception", variables });
    await reviewSoon(op);
    const others = over ? [] : flaggedPlaces(memory).filter((other) => placeKey(other) !== key);
    return `${title}.${others.length > 0 ? ` Still flagged: ${listed(others)}.` : ""}`;
  },
};

/** A dispatcher may pass on a chief's word. */
async function requireChief(op: Operation): Promise<void> {
  const chiefs = await resolveAudience(op, settingsOf(op).together.exceptionsBy);
  if (isDispatcher(op.actor) || chiefs.some((chief) => isPerson(chief, op.actor.id))) return;
  throw new Refusal(
    "forbidden",
    "Nothing changed: only a chief can grant an exception, or dispatch on a chief's word.",
  );
}

function flaggedPlaces({ advice }: Memory): string[] {
  return advice.flatMap((one) => (one.kind === "crowded" ? [one.place] : []));
}

function onlyPlace(memory: Memory, ending: boolean): string {
  const places = ending ? Object.values(memory.exceptions).map(({ place }) => place) : flaggedPlaces(memory);
  if (places[0] && places.length === 1) return places[0];
  throw new Refusal(
    "invalid",
    `Nothing changed: name the place${places.length > 0 ? `: ${listed(places, "or")}` : ""}.`,
  );
}

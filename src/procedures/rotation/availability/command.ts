import { isDispatcher } from "../../../center/actors.ts";
import { takeResources } from "../../../center/call-signs.ts";
import type { Resource } from "../../../center/resources.ts";
import type { Command } from "../../../conversation/command.ts";
import { asTheyAre, choiceField } from "../../../conversation/fields.ts";
import { NotUnderstood } from "../../../conversation/unsure.ts";
import { ownWords } from "../../../conversation/vocabulary/own-words.ts";
import type { Operation } from "../../../kernel/operations/operation.ts";
import { Refusal } from "../../../kernel/operations/refusal.ts";
import { nameKey, takeName } from "../../../kernel/wording/names.ts";
import { hasWords, listed } from "../../../kernel/wording/plain.ts";
import { maySee, requireOwn, unknownResource } from "../../resources/access.ts";
import { ownResources } from "../../resources/fields.ts";
import { type ResourceState, readResources } from "../../resources/state.ts";
import { AVAILABILITIES, type Availability, describeStatus, isAvailable } from "../../resources/statuses.ts";
import { describeTogether } from "../../resources/wording.ts";
import { agenciesOf, agencyName, maySpeakForAgency } from "../agencies.ts";
import { readBookings } from "../records.ts";
import { findLevel } from "./level.ts";
import { noteMutualAidAnswer } from "./mutual-aid.ts";
import { setAvailability } from "./setting.ts";

const OWN_RECORD = "This is Toneout's own record, with no link to IROC: status there too.";

export const availCommand: Command = {
  name: "avail",
  aliases: ["availability"],
  usage: "avail RESOURCE|all LEVEL",
  summary: "Say how far a resource will go: unavailable, imt-only, virtual-only, local, state, gacc, national",
  forms: [
    {
      title: "Out-of-area availability",
      fields: [
        choiceField(
          "resources",
          "Resources",
          ownResources(({ unit }, { center }) => agenciesOf(center).some(({ id }) => id === unit)),
          { isList: true },
        ),
        choiceField("level", "Will go", () => asTheyAre(AVAILABILITIES)),
      ],
    },
  ],
  may: maySpeakForAgency,
  async run(op, words) {
    const clauses = ownWords(words)
      .replace(/^available\s+/i, "")
      .split(/[;\n]/)
      .filter(hasWords);
    if (clauses.length === 0) return show(op, everyoneOf(op));

    const named: Resource[] = [];
    const changed = new Set<string>();
    for (const clause of clauses) {
      const { resources, rest } = takeSubjects(op, clause.trim());
      named.push(...resources);
      if (!hasWords(rest)) continue;
      await requireOwn(op, resources);
      const level = readLevel(rest);
      for (const { id, unit } of resources) {
        await setAvailability(op, id, level);
        changed.add(unit);
      }
    }
    if (changed.size > 0) await noteMutualAidAnswer(op, [...changed]);
    return show(op, named);
  },
};

/** The resources that a clause opens with: by name, as `all` of the sender's own, or as those of an agency. */
function takeSubjects(op: Operation, clause: string): { resources: readonly Resource[]; rest: string } {
  const { actor, center } = op;
  const named = takeResources(center, clause);
  const hidden = named.resources.find(({ unit }) => !maySee(actor, unit));
  if (hidden) throw unknownResource(op, clause.split(/\s/, 1)[0] ?? "");
  if (named.resources.length > 0) return named;

  const whole = takeName(clause, (name) =>
    nameKey(name) === "all" ? actor.person?.unit : center.findUnit(name)?.id,
  );
  const resources = center.config.resources.filter(({ unit }) => unit === whole?.found && maySee(actor, unit));
  if (whole && resources.length > 0) return { resources, rest: whole.rest };
  if (findLevel(clause) || /^all\b/i.test(clause))
    throw new Refusal(
      "invalid",
      "Nothing changed: name the resource. Send: avail RESOURCE LEVEL, or avail all LEVEL",
    );
  throw unknownResource(op, clause.split(/\s/, 1)[0] ?? "");
}

function readLevel(typed: string): Availability {
  const level = findLevel(typed);
  if (!level) throw new NotUnderstood(`Nothing changed. A level is ${listed(AVAILABILITIES, "or")}.`);
  return level;
}

function everyoneOf({ actor, center }: Operation): Resource[] {
  const units = isDispatcher(actor) ? agenciesOf(center).map(({ id }) => id) : [actor.person?.unit];
  return center.config.resources.filter(({ unit }) => units.includes(unit));
}

async function show(op: Operation, resources: readonly Resource[]): Promise<string> {
  const states = (await readResources(op)).filter(({ id }) => resources.some((resource) => resource.id === id));
  const units = [...new Set(states.map(({ unit }) => unit))];
  const bookings = await readBookings(op);
  const describe = (state: ResourceState): string => {
    const booking = bookings.find((turn) => turn.resourceId === state.id && turn.state === "accepted");
    if (booking) return `${state.availability}, but on assignment until you send ASSIGNMENT ${booking.code} HOME`;
    return isAvailable(state)
      ? state.availability
      : `${state.availability}, but now ${describeStatus(state.status)}`;
  };
  const lines = units.map((unit) => {
    const levels = describeTogether(
      states.filter((state) => state.unit === unit),
      describe,
    );
    return `${agencyName(op, unit)}: ${levels.join("; ")}.`;
  });
  return [...(lines.length > 0 ? lines : ["No resources are listed."]), OWN_RECORD].join("\n");
}

import { isOfficer } from "../../../center/actors.ts";
import type { Person } from "../../../center/people.ts";
import type { Command } from "../../../conversation/command.ts";
import { choiceField, inParts, named, OPTIONAL, typedField } from "../../../conversation/fields.ts";
import { isAsWritten, NotUnderstood, whether } from "../../../conversation/unsure.ts";
import type { Operation } from "../../../kernel/operations/operation.ts";
import { Refusal } from "../../../kernel/operations/refusal.ts";
import { nameKey } from "../../../kernel/wording/names.ts";
import { hasWords } from "../../../kernel/wording/plain.ts";
import { readDesk } from "../../../paging/desk.ts";
import { requirePerson } from "../../people/finding.ts";
import { openCalls } from "../../resources/fields.ts";
import { readResources } from "../../resources/state.ts";
import { isCommitted } from "../../resources/statuses.ts";
import type { Jurisdiction } from "../../smoke/config.ts";
import { dutyDayOf } from "../config.ts";
import { describeContact, endContact, passContact, readContacts } from "./contacts.ts";
import { notAmong, readIncident } from "./incident.ts";
import { radioOf } from "./radio.ts";

const USAGE = "night INCIDENT; COMMANDER; FREQUENCY; COUNTY";

export const nightCommand: Command = {
  name: "night",
  usage: USAGE,
  summary: "Pass a staffed incident's emergency contact to the county's 911 center",
  forms: [
    {
      title: "Night contact",
      fields: [
        choiceField("incident", "Incident", openCalls),
        choiceField("commander", "Commander", ({ center }) => named(center.config.people)),
        typedField("frequency", "Frequency", "The fire's own, unless given"),
        choiceField("county", "911 center", ({ center }) => named(center.config.people), {
          ...OPTIONAL,
          hint: "The county's own, unless chosen",
        }),
      ],
      words: ({ incident, commander, frequency, county }) => [inParts(incident, commander, frequency, county)],
    },
    {
      name: "night-over",
      title: "End a night contact",
      fields: [choiceField("incident", "Incident", openCalls)],
      words: ({ incident }) => [inParts(incident, "over")],
    },
  ],
  may: isOfficer,
  async run(op, words) {
    if (!hasWords(words))
      return (
        (await readContacts(op)).map(describeContact).join("\n") || `No night contact is set up. Send: ${USAGE}`
      );
    const { incident, parts, over } = await readIncident(op, words, USAGE);
    if (over) {
      const crew = (await readResources(op))
        .filter((one) => isCommitted(one) && one.reportId === incident.key)
        .map(({ id }) => id);
      if (crew.length > 0 && (await readDesk(op)).outSince && !isAsWritten(op))
        throw whether(`leave ${crew.join(" ")} with NO contact while dispatch is out`, `night ${words}`);
      if (!(await endContact(op, incident.key)))
        throw notAmong(incident, await readContacts(op, "all"), "night contact");
      return `The night contact for ${incident.name} is over, and both ends are told.`;
    }

    const last = (await readContacts(op, "all")).find(
      (contact) => contact.returnedAt && contact.incident === incident.key,
    );
    const [commanderTyped, frequencyTyped, countyTyped, ...more] =
      last && !parts.some(Boolean) ? [last.commanderId, last.frequency, last.countyId] : parts;
    // With nothing after it, the incident's name may be any sentence that begins with "night".
    if (!commanderTyped) throw new NotUnderstood(`NOT SENT: name the incident commander. Send: ${USAGE}.`);
    if (more.some(Boolean)) throw new Refusal("invalid", `NOT SENT: that has too many parts. Send: ${USAGE}`);
    const usual = await radioOf(op, incident.key);
    const commander = requirePerson(op, commanderTyped);
    const jurisdiction = findJurisdiction(op, countyTyped || (usual?.jurisdictionId ?? ""));
    const frequency =
      frequencyTyped || usual?.frequency || jurisdiction?.frequencies.command || missing("the frequency");
    const county = jurisdiction
      ? contactOf(op, jurisdiction)
      : requirePerson(op, countyTyped || missing("the county"));
    if (county.id === commander.id)
      throw new Refusal("invalid", `NOT SENT: ${county.name} cannot be both the commander and the 911 center.`);

    const [first, second] = await passContact(op, { incident, commander, county, frequency });
    return `${commander.name} (page ${first?.code}) and ${county.name} (page ${second?.code}) are asked to confirm contact on ${frequency}.`;
  },
};

function missing(what: string): never {
  throw new Refusal("invalid", `NOT SENT: name ${what}. Send: ${USAGE}`);
}

function findJurisdiction({ center }: Operation, typed: string): Jurisdiction | undefined {
  return center.config.jurisdictions.find(({ id, name = id }) => [id, name].map(nameKey).includes(nameKey(typed)));
}

function contactOf({ center }: Operation, { id, name = id }: Jurisdiction): Person {
  const contact = center.person(dutyDayOf(center.config).emergencyContacts[id]);
  return contact ?? missing(`the 911 center itself, since none is listed for ${name}`);
}

import { z } from "zod";
import { isActive, personOf } from "../../center/directory/listing.ts";
import { readEntries } from "../../center/directory/store.ts";
import { ROLES } from "../../center/people.ts";
import { CHANNELS } from "../../kernel/channels.ts";
import { grouped } from "../../kernel/grouping.ts";
import type { Operation } from "../../kernel/operations/operation.ts";
import { MEANS } from "./consent.ts";

const contact = z.string().nullable();

const personSchema = z.object({
  id: z.string(),
  name: z.string(),
  unit: z.string().nullable(),
  roles: z.array(z.enum(ROLES)),
  groups: z.array(z.string()),
  ...{
    sms: contact,
    voice: contact,
    email: contact,
    slack: contact,
    discord: contact,
    pushover: contact,
    pager: contact,
  },
  active: z.boolean(),
  rules: z.object({
    routine: z.array(z.enum(CHANNELS)).readonly().optional(),
    callAtOnce: z.object({ from: z.string(), until: z.string() }).optional(),
  }),
  verified: z.boolean().describe("False from a change of number until the new one has confirmed"),
  optedOut: z.boolean(),
  consent: z
    .object({ at: z.iso.datetime(), means: z.enum(MEANS), wording: z.string(), recordedBy: z.string().nullable() })
    .nullable()
    .describe("The latest for their present number"),
});

export const personResponse = z.object({ person: personSchema });
export const peopleResponse = z.object({ people: z.array(personSchema) });

export type PersonView = z.output<typeof personSchema>;

/** Everyone who has ever been listed. */
export async function viewPeople({ db }: Operation): Promise<PersonView[]> {
  const consents = grouped(
    await db.selectFrom("consents").selectAll().orderBy("at", "desc").execute(),
    ({ personId, number }) => `${personId} ${number}`,
  );
  const optOuts = await db.selectFrom("optOuts").select("number").where("extent", "<>", "there").execute();
  return (await readEntries(db)).map((entry) => {
    const { id, name, unit = null, roles, groups, rules, isUnverified, ...contacts } = personOf(entry);
    const {
      sms = null,
      voice = null,
      email = null,
      slack = null,
      discord = null,
      pushover = null,
      pager = null,
    } = contacts;
    const consent = consents.get(`${id} ${sms}`)?.[0];
    return {
      ...{
        id,
        name,
        unit,
        roles: [...roles],
        groups: [...groups],
        sms,
        voice,
        email,
        slack,
        discord,
        pushover,
        pager,
        rules,
      },
      active: isActive(entry),
      verified: !isUnverified,
      optedOut: optOuts.some(({ number }) => number === sms),
      consent: consent
        ? {
            at: consent.at.toISOString(),
            means: consent.means,
            wording: consent.wording,
            recordedBy: consent.recordedBy,
          }
        : null,
    };
  });
}

export async function viewPerson(op: Operation, id: string): Promise<PersonView | undefined> {
  return (await viewPeople(op)).find((person) => person.id === id);
}

import { z } from "zod";
import { isManager } from "../../center/actors.ts";
import { readEntries } from "../../center/directory/store.ts";
import { dialable } from "../../center/values.ts";
import { strangerTexted } from "../../conversation/strangers.ts";
import { log } from "../../kernel/operations/log.ts";
import type { Operation } from "../../kernel/operations/operation.ts";
import { Refusal } from "../../kernel/operations/refusal.ts";
import { isSameName } from "../../kernel/wording/names.ts";
import { oneLine } from "../../kernel/wording/plain.ts";
import { tell } from "../../paging/notices.ts";
import { toPerson } from "../../paging/recipients.ts";
import { route } from "../contract/route.ts";
import type { Consent } from "./consent.ts";
import { logConsent, MEANS } from "./consent.ts";
import { addPerson, editPerson, personBody } from "./editing.ts";
import { requirePerson } from "./finding.ts";
import { personResponse, viewPerson } from "./view.ts";

/** Anyone can sign up, so what waits is bounded. */
const MOST_WAITING = 500;

/** Keeps someone's consent until a manager decides on it. They are sent nothing, and are not paged, until then. */
export async function signUp(
  op: Operation,
  given: Pick<Consent, "name" | "number" | "means" | "wording">,
): Promise<void> {
  const waiting = await readSignUps(op);
  if (waiting.some(({ name, number }) => number === given.number && isSameName(name, given.name))) return;
  if (waiting.length >= MOST_WAITING)
    throw new Refusal("conflict", "Too many sign-ups are waiting, so yours was NOT taken. Call dispatch.");
  await op.db
    .insertInto("consents")
    .values({ ...given, at: op.now })
    .execute();
}

export function readSignUps({ db }: Operation): Promise<Consent[]> {
  return db.selectFrom("consents").selectAll().where("personId", "is", null).orderBy("id").execute();
}

export const signUpByText = strangerTexted.on(async (op, { number, text }) => {
  const name = /^join(?:\W*$|[\s:,]+(.{1,100})$)/is.exec(text);
  if (name && (await readSignUps(op)).length < MOST_WAITING)
    await signUp(op, { name: oneLine(name[1] ?? ""), number, means: "text", wording: `Texted "${text}"` });
});

const signUpSchema = z.object({
  id: z.int(),
  name: z.string(),
  sms: z.string(),
  means: z.enum(MEANS),
  wording: z.string(),
  at: z.iso.datetime(),
});

export const signUpRoutes = [
  route({
    method: "GET",
    path: "/sign-ups",
    may: isManager,
    summary: "Those who have asked to be paged, and wait for a manager",
    response: z.object({ signUps: z.array(signUpSchema) }),
    run: async (op) => ({
      signUps: (await readSignUps(op)).map(({ id, name, number, means, wording, at }) => ({
        id,
        name,
        sms: number,
        means,
        wording,
        at,
      })),
    }),
  }),
  route({
    method: "POST",
    path: "/sign-ups/:id/approve",
    may: isManager,
    summary: "Record a sign-up's consent for whoever has its number, or else add them, with any fields of a person",
    body: personBody.nullish(),
    response: personResponse,
    async run(op, { id, body }) {
      const { id: consentId, name, number, means } = await requireSignUp(op, id);
      const known = op.center.personAt("sms", number)?.id ?? body?.id;
      const isListed = known !== undefined && (await readEntries(op.db)).some((entry) => entry.id === known);
      const { op: revised, id: personId } = isListed
        ? await editPerson(op, known, { ...body, sms: number, active: true })
        : await addPerson(op, { name: name || undefined, ...body, sms: number, active: true });
      const person = requirePerson(revised, personId);
      await op.db
        .updateTable("consents")
        .set({ personId, recordedBy: op.actor.name })
        .where("id", "=", consentId)
        .execute();
      await logConsent(revised, person, means);
      await tell(
        revised,
        [toPerson(person)],
        { title: "Signed up", template: "consent-recorded", variables: {} },
        "sms",
      );
      return { person: await viewPerson(revised, personId) };
    },
  }),
  route({
    method: "DELETE",
    path: "/sign-ups/:id",
    may: isManager,
    summary: "Turn a sign-up down. Nothing is sent",
    response: z.object({}),
    async run(op, { id }) {
      const { id: consentId, name, number } = await requireSignUp(op, id);
      await op.db.deleteFrom("consents").where("id", "=", consentId).execute();
      await log(op, "sign-up.declined", `Turned down the sign-up of ${name || "someone"}, ${dialable(number)}`);
      return {};
    },
  }),
];

async function requireSignUp(op: Operation, id: string): Promise<Consent> {
  const found = (await readSignUps(op)).find((one) => String(one.id) === id);
  if (!found) throw new Refusal("not-found", "No such sign-up is waiting. Someone else may have dealt with it.");
  return found;
}

import { asPerson } from "../../center/actors.ts";
import type { Center } from "../../center/center.ts";
import type { Person } from "../../center/people.ts";
import { addressOf, privateContactsOf } from "../../center/people.ts";
import { readPhone } from "../../center/values.ts";
import { after, DAY, describeDuration, MINUTE } from "../../kernel/clock.ts";
import type { Actor } from "../../kernel/operations/actor.ts";
import { log } from "../../kernel/operations/log.ts";
import type { Operation, Operator } from "../../kernel/operations/operation.ts";
import { Refusal } from "../../kernel/operations/refusal.ts";
import { sendPage } from "../../paging/pages.ts";
import { toPerson } from "../../paging/recipients.ts";
import { issue, revoke, verify } from "./credentials.ts";

const LINK_LASTS_MS = 15 * MINUTE;
export const SESSION_LASTS_MS = 14 * DAY;
const MOST_OPEN_LINKS = 3;

/** The secret is in the fragment, which a browser sends to no server and no proxy logs. */
export async function issueLink(op: Operation, person: Person, baseUrl: string): Promise<string> {
  await log(op, "access.link", `A sign-in link was made for ${person.name}`);
  return `${baseUrl}/console/#signin=${await issue(op, "link", { personId: person.id }, LINK_LASTS_MS)}`;
}

/** Sends a link to whoever is known by `typed`, if anyone is. The asker is not told which. */
export async function sendLink(op: Operation, typed: string, baseUrl: string): Promise<void> {
  const { person, channel } = findContact(op.center, typed);
  if (!person) return;
  const contacts = privateContactsOf(person);
  if (channel && !addressOf(contacts, channel)) return;
  const open = await op.db
    .selectFrom("credentials")
    .select("hash")
    .where((row) => row.and({ kind: "link", personId: person.id }))
    .where("createdAt", ">", after(op.now, -LINK_LASTS_MS))
    .execute();
  // Anyone can ask, so nobody's phone may be flooded by it.
  if (open.length >= MOST_OPEN_LINKS) return;

  // Link previews and mail scanners open what is sent, so this one waits for a click before it is spent.
  const url = `${await issueLink(op, person, baseUrl)}&ask`;
  await sendPage(op, {
    kind: "notice",
    title: `Sign in to ${op.center.name}`,
    priority: "announcement",
    to: [{ ...toPerson(person), contacts }],
    isPrivate: true,
    reach: channel ?? "one",
    wording: { template: "sign-in", variables: { url, lasts: describeDuration(LINK_LASTS_MS) } },
    link: { label: "Sign in", url },
  });
}

/** Spends a link, and gives a session's secret. */
export async function signIn(op: Operation, link: string): Promise<string> {
  const person = op.center.person((await verify(op, "link", link, op.now))?.personId);
  if (!person) throw new Refusal("forbidden", "That link has been used or has expired. Ask for a new one.");
  await revoke(op, link);
  await log(
    { ...op, actor: asPerson(person, "console") },
    "access.signed-in",
    `${person.name} signed in to the console`,
  );
  return issue(op, "session", { personId: person.id }, SESSION_LASTS_MS);
}

export async function actorOfSession(operator: Operator, session: string): Promise<Actor | undefined> {
  const person = operator.center.person(
    (await verify(operator, "session", session, operator.clock.now()))?.personId,
  );
  return person && asPerson(person, "console");
}

function findContact(center: Center, typed: string): { person: Person | undefined; channel?: "sms" | "email" } {
  const number = readPhone(typed);
  if (number) return { person: center.personAt("sms", number), channel: "sms" };
  if (!typed.includes("@")) return { person: center.findPerson(typed) };
  return {
    person: center.config.people.find(({ email }) => email?.toLowerCase() === typed.toLowerCase()),
    channel: "email",
  };
}

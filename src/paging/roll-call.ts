import { timeOfDay } from "../kernel/clock.ts";
import type { Operation } from "../kernel/operations/operation.ts";
import { byRecipient, deliveriesOf } from "./deliveries.ts";
import { describeMiss } from "./failures/misses.ts";
import { answersTo } from "./questions/answers.ts";
import { type Answer, type Delivery, isPending, type Page, wasSent } from "./tables.ts";

/** Where everyone stands on a page. Each entry is a line for a dispatcher to read. */
export interface RollCall {
  readonly acknowledged: string[];
  readonly unable: string[];
  /** They have written back, and it is neither a yes nor a no. */
  readonly replied: string[];
  /** It went to them by some channel, and they have not answered. */
  readonly silent: string[];
  readonly sending: string[];
  readonly notReached: string[];
  readonly posted: string[];
}

export type Standing = keyof RollCall;

const STANDINGS = { ack: "acknowledged", unable: "unable" } as const;

/** Of everyone on a page, or of one person. */
export async function rollCall(op: Operation, page: Page, personId?: string): Promise<RollCall> {
  const roll: RollCall = {
    acknowledged: [],
    unable: [],
    replied: [],
    silent: [],
    sending: [],
    notReached: [],
    posted: [],
  };
  const answers = new Map((await answersTo(op, page.id)).map((answer) => [answer.personId, answer]));

  for (const deliveries of byRecipient(await deliveriesOf(op, page.id))) {
    const [{ recipientKind, recipientId }] = deliveries;
    if (personId && recipientId !== personId) continue;
    const answer = recipientKind === "person" ? answers.get(recipientId) : undefined;
    const { name, phone, why, sentBy } = describeMiss(op, deliveries);
    const line = (...details: string[]): string => {
      const given = details.filter(Boolean).join("; ");
      return given ? `${name} (${given})` : name;
    };
    const standing = standingOf(deliveries, answer);
    if (answer) roll[standing].push(line(...describeAnswer(op, answer), why));
    else if (standing !== "notReached") roll[standing].push(line(standing === "sending" ? "" : sentBy, why));
    else
      roll.notReached.push(
        line(why || (sentBy ? "" : "cancelled"), sentBy && "called, no key pressed", phone && `call ${phone}`),
      );
  }
  return roll;
}

/** Where one recipient stands, given their deliveries of a page. */
export function standingOf(deliveries: readonly [Delivery, ...Delivery[]], answer: Answer | undefined): Standing {
  if (answer) return answer.verdict ? STANDINGS[answer.verdict] : "replied";
  // A call that was placed may have met voicemail, so only a keypress makes it count.
  if (deliveries.some((d) => (d.channel === "voice" ? d.state === "delivered" : wasSent(d)))) {
    return deliveries[0].recipientKind === "person" ? "silent" : "posted";
  }
  return deliveries.some(isPending) ? "sending" : "notReached";
}

function describeAnswer(op: Operation, { at, byId, byName, personId, arrivesAt, note }: Answer): string[] {
  const time = (moment: Date): string => timeOfDay(moment, op.center.timeZone);
  return [
    time(at),
    byId === personId ? "" : `by ${byName}`,
    note ?? (arrivesAt ? `arriving ${time(arrivesAt)}` : ""),
  ];
}

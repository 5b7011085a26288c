import { sql } from "kysely";
import { after, HOUR } from "../kernel/clock.ts";
import { Hook } from "../kernel/operations/hooks.ts";
import type { Operation } from "../kernel/operations/operation.ts";
import { clean, shorten } from "../kernel/wording/plain.ts";
import { soundsAlarm } from "./alarms.ts";
import type { Referral } from "./handling.ts";
import type { Incoming } from "./intake.ts";
import { takeIn } from "./intake.ts";

/** Anyone can write, so what is kept of it is bounded. */
const MOST = { anHourFromEach: 10, anHour: 100, alarmsAnHour: 3, kept: 1000, characters: 500 };

/** A text from a number that is not listed has been kept. */
export const strangerTexted = new Hook<{ readonly number: string; readonly text: string }>();

/** Keeps, for dispatch to see, what someone who is not listed has sent. It runs nothing, and gets no reply. */
export async function takeFromStranger(op: Operation, incoming: Incoming, { mayAlarm = true } = {}): Promise<void> {
  const recent = await op.db
    .selectFrom("messages")
    .select(["address", "urgency"])
    .where("outcome", "=", "unlisted")
    .where((row) => row.between("takenAt", after(op.now, -HOUR), op.now))
    .execute();
  const own = recent.filter(({ address }) => address === incoming.address);
  const left = Math.min(MOST.anHour - recent.length, MOST.anHourFromEach - own.length);

  const text = shorten(clean(incoming.text), MOST.characters);
  const isAlarm =
    mayAlarm && soundsAlarm(text) && recent.filter(({ urgency }) => urgency === "alarm").length < MOST.alarmsAnHour;
  if (left <= 0 && !isAlarm) return;

  const why = left === 1 ? "That is the most for one hour: what follows may not be kept." : undefined;
  const referral: Referral = isAlarm ? { urgency: "alarm", why } : { urgency: "routine", why, telling: "gathered" };
  await takeIn(op, { ...incoming, text }, async () => ({ outcome: "unlisted", referral }));
  if (op.actor.via === "sms" && incoming.address) await strangerTexted.run(op, { number: incoming.address, text });
  await sql`
    delete from messages where id = any(array(
      select id from messages where outcome = 'unlisted' order by id desc offset ${MOST.kept}
    ))`.execute(op.db);
}

import { TONEOUT } from "../center/actors.ts";
import { after, MINUTE } from "../kernel/clock.ts";
import type { Operation, Operator } from "../kernel/operations/operation.ts";
import type { Database } from "../kernel/store/database.ts";
import type { Inbox, Origin } from "./inbox.ts";
import { messageKey } from "./intake.ts";

/** A provider may list a text some time after it came, and its clock is not ours. */
export const OVERLAP_MS = 10 * MINUTE;
/** The overlap covers a smaller difference between the two clocks. */
const LEAST_SKEW_MS = MINUTE;
/** Those of a flood that are over the limit are not kept, and so are found again in every round. */
const MOST_FROM_STRANGERS = 100;

export interface ReceivedText extends Pick<Origin, "provider" | "carrierWord"> {
  readonly id: string;
  readonly from: string;
  readonly text: string;
  readonly at: Date;
}

export interface ReceivedTexts {
  readonly texts: readonly ReceivedText[];
  /** By the provider's clock, if it says. */
  readonly askedAt: Date | undefined;
}

declare module "../kernel/operations/services.ts" {
  interface Services {
    /** The texts that the center's number has had since a time, oldest first. It throws if it cannot say. */
    readonly receivedTexts?: { since(time: Date): Promise<ReceivedTexts> };
  }
}

/** What a new installation's number was sent before is none of its business. Providers count whole seconds. */
export async function beginTextChecks(op: Operation): Promise<void> {
  const beganAt = after(op.now, -op.now.getUTCMilliseconds());
  await op.db.updateTable("textChecks").set({ beganAt }).where("beganAt", "is", null).execute();
}

/** The texts since the backup are not in it, and nobody can say which were acted on. */
export async function noteRestore(db: Database): Promise<void> {
  await db.updateTable("textChecks").set({ isRestored: true }).execute();
}

/** A provider tries a webhook for seconds only. This asks it for the texts that never came, and takes each once. */
export async function takeMissedTexts(operator: Operator, inbox: Inbox): Promise<void> {
  const { db, clock, services } = operator;
  if (!services.receivedTexts) return;
  const now = clock.now();
  const { beganAt, checkedAt, isRestored } = await db
    .selectFrom("textChecks")
    .selectAll()
    .executeTakeFirstOrThrow();
  if (!beganAt) return;
  const lastLook = Math.min((checkedAt ?? beganAt).getTime(), now.getTime());
  const since = new Date(Math.max(beganAt.getTime(), lastLook - OVERLAP_MS));

  const { texts, askedAt = now } = await services.receivedTexts.since(since);
  // Either clock may be wrong. The next look goes back from the earlier, and a text is as old as the later makes it.
  const isAhead = now.getTime() - askedAt.getTime() > LEAST_SKEW_MS;
  const lookedAt = isAhead ? askedAt : now;
  const lagMs = askedAt.getTime() - clock.now().getTime();
  const behindMs = lagMs > LEAST_SKEW_MS ? lagMs : 0;

  const missed = await notYetTaken(db, texts);
  const listed = missed.filter(({ from }) => inbox.knows("sms", from));
  const strangers = missed.filter(({ from }) => !inbox.knows("sms", from)).slice(0, MOST_FROM_STRANGERS);
  let takenUpTo = lookedAt;
  for (const { text, at, ...origin } of [...listed, ...strangers]) {
    const failure = await inbox.message(
      { ...origin, channel: "sms", writtenAt: after(at, -behindMs), predatesRestore: isRestored },
      text,
    );
    if (failure && at < takenUpTo) takenUpTo = at;
  }
  await operator.operate(TONEOUT, (op) =>
    op.db
      .updateTable("textChecks")
      .set({
        beganAt: isAhead && askedAt < beganAt ? askedAt : beganAt,
        checkedAt: takenUpTo,
        isRestored: isRestored && takenUpTo < lookedAt,
      })
      .execute(),
  );
}

async function notYetTaken(db: Database, texts: readonly ReceivedText[]): Promise<ReceivedText[]> {
  const keyOf = ({ from, id }: ReceivedText): string => messageKey("sms", from, id);
  const rows = await db
    .selectFrom("messages")
    .select("key")
    .where("key", "=", ({ fn, val }) => fn.any(val(texts.map(keyOf))))
    .execute();
  const taken = new Set(rows.map(({ key }) => key));
  return texts.filter((text) => !taken.has(keyOf(text)));
}

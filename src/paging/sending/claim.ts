import { sql } from "kysely";
import type { ChannelName } from "../../center/sections/people.ts";
import type { Database } from "../../store/database.ts";
import { MINUTE, SECOND } from "../../text/time.ts";
import { type Delivery, RANK } from "../tables.ts";

/** A live process renews its leases several times within this; a dead one's sends are taken up after it. */
export const LEASE = sql<Date>`clock_timestamp() + interval '5 seconds'`;

/** The most requests open to each provider, across all processes. Texts, calls and checks on receipts share Twilio's 100. */
export const OPEN_REQUESTS: Record<ChannelName, number> = { sms: 85, voice: 10, slack: 10, discord: 10, email: 5 };

/** Routine texts are handed over only while the carrier has less than this much left to send. */
export const PACING_WINDOW_MS = SECOND;
/** The configured rate is an estimate, so even the largest page holds routine texts back no longer than this. */
const LONGEST_BACKLOG_MS = MINUTE;

const CLAIMED = [
  "id",
  "pageId",
  "recipientKind",
  "address",
  "rank",
  "segments",
  "note",
  "revises",
  "attempts",
  "doubts",
  "createdAt",
  "expiresAt",
] as const;
export type Claimed = Pick<Delivery, (typeof CLAIMED)[number]>;

export interface Demand {
  readonly channel: ChannelName;
  readonly now: Date;
  /** How many more sends this process has room for. */
  readonly room: number;
  /** Sends that this process has claimed and not yet recorded. */
  readonly held: readonly number[];
  /** Paces routine messages, where the channel needs it. */
  readonly segmentsPerSecond: number | undefined;
}

/** Takes the most pressing deliveries that are due, marking them as being sent by this process. */
export function claim(db: Database, demand: Demand): Promise<Claimed[]> {
  const { channel, now, segmentsPerSecond } = demand;
  return db.transaction().execute(async (trx) => {
    // The lane's row is the lock under which the cap on open requests and the pace hold across processes.
    const { clearAt } = await trx
      .selectFrom("lanes")
      .select("clearAt")
      .where("channel", "=", channel)
      .forUpdate()
      .executeTakeFirstOrThrow();
    const backlogMs = Math.max(0, clearAt.getTime() - now.getTime());

    // Routine messages get half of the room at most, so that an urgent one never waits for a free request.
    const routineRoom = Math.floor(OPEN_REQUESTS[channel] / 2) - (OPEN_REQUESTS[channel] - demand.room);
    const routineSegments = segmentsPerSecond && ((PACING_WINDOW_MS - backlogMs) / SECOND) * segmentsPerSecond;

    const { rows } = await sql<Claimed>`
      with due as (
        select id, rank, segments from deliveries
        where channel = ${channel} and state = 'queued' and due_at <= ${now}
        order by rank, id
        limit greatest(0, ${demand.room} - (
          select count(*) from deliveries
          where channel = ${channel} and state = 'sending' and id <> all(${demand.held}::bigint[])
        ))
        for update skip locked
      ), lined_up as (
        select id, rank, row_number() over line as place, sum(segments) over line - segments as ahead
        from due window line as (order by rank, id)
      )
      update deliveries set state = 'sending', attempts = attempts + 1, lease_until = ${LEASE}
      where id = any(array(
        select id from lined_up
        where rank < ${RANK.routine}
           or (place <= ${routineRoom} and coalesce(ahead < ${routineSegments ?? null}::float8, true))
      ))
      returning ${sql.join(CLAIMED.map((column) => sql.ref(column)))}`.execute(trx);

    if (segmentsPerSecond && rows.length > 0) {
      const addedMs = (rows.reduce((sum, row) => sum + row.segments, 0) / segmentsPerSecond) * SECOND;
      await trx
        .updateTable("lanes")
        .set({ clearAt: new Date(now.getTime() + Math.min(backlogMs + addedMs, LONGEST_BACKLOG_MS)) })
        .where("channel", "=", channel)
        .execute();
    }
    return rows.sort((a, b) => a.rank - b.rank || a.id - b.id);
  });
}

export async function renewLeases(db: Database, ids: readonly number[]): Promise<void> {
  await sql`
    update deliveries set lease_until = ${LEASE}
    where id in (
      select id from deliveries where id = any(${ids}::bigint[]) and state = 'sending' for update skip locked
    )`.execute(db);
}

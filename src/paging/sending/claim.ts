import { sql } from "kysely";
import type { ChannelName } from "../../kernel/channels.ts";
import { MINUTE, SECOND } from "../../kernel/clock.ts";
import type { Database } from "../../kernel/store/database.ts";
import { type Delivery, type Page, RANK } from "../tables.ts";

/** A live process renews its leases several times within this; a dead one's sends are taken up after it. */
export const LEASE = sql<Date>`clock_timestamp() + interval '5 seconds'`;

/** The most requests open to each provider, across all processes. Texts, calls and checks on receipts share Twilio's 100. */
export const OPEN_REQUESTS: Record<ChannelName, number> = { sms: 85, voice: 10, slack: 10, discord: 10, email: 5 };

/** Routine texts are handed over only while the carrier has less than this much left to send. */
export const PACING_WINDOW_MS = SECOND;
/** The configured rate is an estimate, so even the largest page holds routine texts back no longer than this. */
const LONGEST_BACKLOG_MS = MINUTE;

export interface Claimed
  extends Pick<
    Delivery,
    "id" | "pageId" | "recipientKind" | "address" | "note" | "revises" | "attempts" | "doubts"
  > {
  readonly createdAtMs: number;
  readonly expiresAtMs: number;
}

export type PageToSend = Pick<Page, "id" | "code" | "priority" | "title" | "content" | "secret">;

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

export interface Claim {
  readonly deliveries: Claimed[];
  readonly pages: PageToSend[];
  /** More is due that there was no room for, or another process was claiming at the same moment. */
  readonly left: "nothing" | "no-room" | "contended";
}

/**
 * Takes the most pressing deliveries that are due, marking them as being sent by this process. It is one
 * statement, because a page waits for every round trip.
 */
export async function claim(db: Database, demand: Demand): Promise<Claim> {
  const { channel, now, room, held, segmentsPerSecond } = demand;
  const secondsPerSegment = segmentsPerSecond ? 1 / segmentsPerSecond : 0;
  // Routine messages get half of the room at most, so that an urgent one never waits for a free request.
  const routineRoom = Math.floor(OPEN_REQUESTS[channel] / 2) - (OPEN_REQUESTS[channel] - room);

  // The lane's row is the lock under which the cap and the pace hold across processes. If its turn has moved on
  // since the statement began, the count of open requests is out of date, and nothing is claimed.
  const { rows } = await sql<Claim>`
    with lane as (
      select greatest(0, extract(epoch from clear_at - ${now}))::float8 as backlog from lanes
      where channel = ${channel} and turn = (select turn from lanes where channel = ${channel})
      for update
    ), room as (
      select greatest(0, ${room} - count(*)) as free from deliveries
      where channel = ${channel} and state = 'sending' and id <> all(${held}::bigint[])
    ), due as (
      select id, rank, segments from deliveries
      where channel = ${channel} and state = 'queued' and due_at <= ${now} and exists (select from lane)
      order by rank, id limit (select free from room)
      for update skip locked
    ), lined_up as (
      select id,
             rank < ${RANK.routine} or row_number() over line <= ${routineRoom} as has_room,
             rank < ${RANK.routine} or
               backlog + (sum(segments) over line - segments) * ${secondsPerSegment}::float8 < ${PACING_WINDOW_MS / SECOND}::float8 - 1e-6 as in_time
      from due, lane window line as (order by rank, id)
    ), claimed as (
      update deliveries set state = 'sending', attempts = attempts + 1, lease_until = ${LEASE}
      where id = any(array(select id from lined_up where has_room and in_time))
      returning id, rank, segments, page_id as "pageId", recipient_kind as "recipientKind", address, note, revises, attempts, doubts,
                date_part('epoch', created_at) * 1000 as "createdAtMs", date_part('epoch', expires_at) * 1000 as "expiresAtMs"
    ), paced as (
      update lanes set turn = turn + 1, clear_at = ${now}::timestamptz + make_interval(secs => least(
        backlog + (select sum(segments) from claimed) * ${secondsPerSegment}::float8, ${LONGEST_BACKLOG_MS / SECOND}
      ))
      from lane where channel = ${channel} and exists (select from claimed)
    )
    select
      (select coalesce(json_agg(claimed order by rank, id), '[]') from claimed) as deliveries,
      (select coalesce(json_agg(page), '[]') from (
        select id, code, priority, title, content, secret from pages where id = any(array(select distinct "pageId" from claimed))
      ) as page) as pages,
      case when not exists (select from lane) then 'contended'
           when (select count(*) filter (where in_time) >= (select free from room) or bool_or(in_time and not has_room) from lined_up) then 'no-room'
           else 'nothing' end as left`.execute(db);
  return rows[0] as Claim;
}

export async function renewLeases(db: Database, ids: readonly number[]): Promise<void> {
  await sql`
    update deliveries set lease_until = ${LEASE}
    where id in (
      select id from deliveries where id = any(${ids}::bigint[]) and state = 'sending' for update skip locked
    )`.execute(db);
}

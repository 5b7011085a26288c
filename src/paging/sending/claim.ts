import { sql } from "kysely";
import type { ChannelName } from "../../kernel/channels.ts";
import { CHANNELS, TRAITS } from "../../kernel/channels.ts";
import { MINUTE, SECOND } from "../../kernel/clock.ts";
import type { Operation } from "../../kernel/operations/operation.ts";
import type { Database } from "../../kernel/store/database.ts";
import type { Slots } from "../../kernel/store/statement.ts";
import { prepare } from "../../kernel/store/statement.ts";
import type { Channel } from "../channel.ts";
import { providerOf } from "../channel.ts";
import { windowFor } from "../pacing.ts";
import { type Delivery, type Page, RANK } from "../tables.ts";

/** A live process renews its leases several times within this; a dead one's sends are taken up after it. */
export const LEASE = sql<Date>`clock_timestamp() + interval '5 seconds'`;

/** The configured rate is an estimate, so even the largest page holds routine texts back no longer than this. */
const LONGEST_BACKLOG_MS = MINUTE;

const isOptedOut = sql<boolean>`(channel = 'sms' and exists (
  select from opt_outs where number = address and case extent
    when 'presumed' then opt_outs.provider is distinct from deliveries.provider
    when 'there' then opt_outs.provider = deliveries.provider
    else true end
))`;

export interface Claimed
  extends Pick<
    Delivery,
    | "id"
    | "pageId"
    | "recipientKind"
    | "recipientId"
    | "rank"
    | "provider"
    | "barred"
    | "address"
    | "note"
    | "revises"
    | "attempts"
    | "doubts"
  > {
  readonly createdAtMs: number;
  readonly expiresAtMs: number;
  readonly isOptedOut: boolean;
}

export type PageToSend = Pick<Page, "id" | "code" | "priority" | "title" | "content" | "secret">;

export interface Demand {
  readonly channel: ChannelName;
  readonly now: Date;
  /** How many more sends this process has room for. */
  readonly room: number;
  /** Sends that this process has claimed and not yet recorded. */
  readonly held: readonly number[];
  /** Those that are set up for the channel, in order of preference. */
  readonly providers: readonly Channel[];
}

export interface Claim {
  readonly deliveries: Claimed[];
  readonly pages: PageToSend[];
  /** How long the carrier needed, before these, for what it already had. */
  readonly backlogMs: number;
  /** More is due that there was no room for, or another process was claiming at the same moment. */
  readonly left: "nothing" | "no-room" | "contended";
}

interface Terms extends Omit<Demand, "providers"> {
  readonly routineRoom: number;
  readonly providers: readonly string[];
  readonly secondsPerSegment: readonly number[];
}

/**
 * The lane's row is the lock under which the cap and the pace hold across processes. If its turn has moved on
 * since the statement began, the count of open requests is out of date, and nothing is claimed.
 */
const claimDue = prepare(
  (_db, $: Slots<Terms>) => sql<Claim>`
    with lane as (
      select greatest(0, extract(epoch from clear_at - ${$.now}))::float8 as backlog from lanes
      where channel = ${$.channel} and turn = (select turn from lanes where channel = ${$.channel})
      for update
    ), in_use as (
      select name, seconds_per_segment
      from unnest(${$.providers}::text[], ${$.secondsPerSegment}::float8[])
        with ordinality as listed (name, seconds_per_segment, place)
      order by exists (select from outages where provider = name and rests_until > ${$.now}), place limit 1
    ), pace as (
      select coalesce((select seconds_per_segment from in_use), 0) as seconds_per_segment
    ), room as (
      select greatest(0, ${$.room} - count(*)) as free from deliveries
      where channel = ${$.channel} and state = 'sending' and id <> all(${$.held}::bigint[])
    ), due as (
      select id, rank, segments from deliveries
      where channel = ${$.channel} and state = 'queued' and due_at <= ${$.now} and exists (select from lane)
      order by rank, id limit (select free from room)
      for update skip locked
    ), lined_up as (
      select id,
             rank < ${RANK.routine} or row_number() over line <= ${$.routineRoom} as has_room,
             backlog + (sum(segments) over line - segments) * seconds_per_segment < ${windowFor(sql`rank`)} - 1e-6 as in_time
      from due, lane, pace window line as (order by rank, id)
    ), claimed as (
      update deliveries set state = 'sending', attempts = attempts + 1, lease_until = ${LEASE},
        provider = coalesce(provider, (select name from in_use))
      where id = any(array(select id from lined_up where has_room and in_time))
      returning id, rank, segments, page_id as "pageId", recipient_kind as "recipientKind", recipient_id as "recipientId",
        provider, barred, address, note, revises, attempts, doubts, ${isOptedOut} as "isOptedOut",
                date_part('epoch', created_at) * 1000 as "createdAtMs", date_part('epoch', expires_at) * 1000 as "expiresAtMs"
    ), paced as (
      update lanes set turn = turn + 1, clear_at = ${$.now}::timestamptz + make_interval(secs => least(
        backlog + (select sum(segments) from claimed) * seconds_per_segment, ${LONGEST_BACKLOG_MS / SECOND}
      ))
      from lane, pace where channel = ${$.channel} and exists (select from claimed)
    )
    select
      (select coalesce(json_agg(claimed order by rank, id), '[]') from claimed) as deliveries,
      (select coalesce(json_agg(page), '[]') from (
        select id, code, priority, title, content, secret from pages where id = any(array(select distinct "pageId" from claimed))
      ) as page) as pages,
      coalesce((select backlog * 1000 from lane), 0) as backlog_ms,
      case when not exists (select from lane) then 'contended'
           when (select count(*) filter (where in_time) >= (select free from room) or bool_or(in_time and not has_room) from lined_up) then 'no-room'
           else 'nothing' end as left`,
);

/**
 * Takes the most pressing deliveries that are due, marking them as being sent by this process. It is one
 * statement, because a page waits for every round trip.
 */
export async function claim(db: Database, demand: Demand): Promise<Claim> {
  const { channel, now, room, held, providers } = demand;
  const { openRequests } = TRAITS[channel];
  const secondsPerSegment = providers.map(({ segmentsPerSecond }) =>
    segmentsPerSecond ? 1 / segmentsPerSecond : 0,
  );
  // Routine messages get half of the room at most, so that an urgent one never waits for a free request.
  const routineRoom = Math.floor(openRequests / 2) - (openRequests - room);

  const { rows } = await db.executeQuery(
    claimDue({ channel, now, room, routineRoom, held, providers: providers.map(providerOf), secondsPerSegment }),
  );
  return rows[0] as Claim;
}

/** Points a claimed delivery at an address that has since been corrected. */
export async function readdressClaimed(db: Database, delivery: Claimed, address: string): Promise<Claimed> {
  const changed = await db
    .updateTable("deliveries")
    .set({ address })
    .where("id", "=", delivery.id)
    .returning(isOptedOut.as("isOptedOut"))
    .executeTakeFirstOrThrow();
  return { ...delivery, address, ...changed };
}

/** Makes sure that each channel has its row. */
export async function openLanes({ db }: Operation): Promise<void> {
  await sql`insert into lanes (channel) select unnest(${CHANNELS}::text[]) on conflict do nothing`.execute(db);
}

export async function renewLeases(db: Database, ids: readonly number[]): Promise<void> {
  await sql`
    update deliveries set lease_until = ${LEASE}
    where id in (
      select id from deliveries where id = any(${ids}::bigint[]) and state = 'sending' for update skip locked
    )`.execute(db);
}

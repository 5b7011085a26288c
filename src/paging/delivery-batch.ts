import { type InsertQueryBuilder, type InsertResult, sql } from "kysely";
import type { Database } from "../kernel/store/database.ts";
import type { Slots } from "../kernel/store/statement.ts";
import { prepare } from "../kernel/store/statement.ts";
import type { Tables } from "../kernel/store/tables.ts";
import type { Delivery } from "./tables.ts";

/** New deliveries of one page. One array for each column in which they differ keeps its statement small, however many they are. */
interface Batch
  extends Pick<
    Delivery,
    "pageId" | "segments" | "note" | "follows" | "createdAt" | "dueAt" | "expiresAt" | "checkAt"
  > {
  readonly kinds: string[];
  readonly ids: string[];
  readonly names: string[];
  readonly channels: string[];
  readonly addresses: string[];
  readonly ranks: number[];
  readonly failures: (string | null)[];
  readonly providers: (string | null)[];
  /** Each is an array in PostgreSQL's own notation. */
  readonly barred: string[];
  /** The channels that `checkAt` is for. */
  readonly polled: string[];
}

function inserting(db: Database, $: Slots<Batch>): InsertQueryBuilder<Tables, "deliveries", InsertResult> {
  return db
    .insertInto("deliveries")
    .columns([
      "recipientKind",
      "recipientId",
      "recipientName",
      "channel",
      "address",
      "rank",
      "reason",
      "provider",
      "barred",
      "state",
      "pageId",
      "segments",
      "note",
      "follows",
      "createdAt",
      "dueAt",
      "expiresAt",
      "checkAt",
    ])
    .expression(sql`
      select kind, id, name, channel, address, rank, reason, provider, barred::text[],
        case when reason is null then 'queued' else 'failed' end,
        ${$.pageId}, ${$.segments}, ${$.note}, ${$.follows}::uuid, ${$.createdAt}, ${$.dueAt}, ${$.expiresAt},
        case when channel = any(${$.polled}::text[]) then ${$.checkAt}::timestamptz end
      from unnest(
        ${$.kinds}::text[], ${$.ids}::text[], ${$.names}::text[], ${$.channels}::text[], ${$.addresses}::text[],
        ${$.ranks}::smallint[], ${$.failures}::text[], ${$.providers}::text[], ${$.barred}::text[]
      ) as planned (kind, id, name, channel, address, rank, reason, provider, barred)`);
}

export const insertBatch = prepare(inserting);
export const insertBatchForIds = prepare((db, $: Slots<Batch>) => inserting(db, $).returning("id"));

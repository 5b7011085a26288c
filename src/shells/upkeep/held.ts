import { sql } from "kysely";
import { isDispatcher } from "../../center/actors.ts";
import type { Command } from "../../conversation/command.ts";
import { choiceField, OPTIONAL } from "../../conversation/fields.ts";
import { noteRestore } from "../../conversation/missed-texts.ts";
import { NotUnderstood } from "../../conversation/unsure.ts";
import { log } from "../../kernel/operations/log.ts";
import type { Operation } from "../../kernel/operations/operation.ts";
import type { Deadline } from "../../kernel/queue/deadlines.ts";
import type { Database } from "../../kernel/store/database.ts";
import { counted } from "../../kernel/wording/plain.ts";
import { expiryOf } from "../../paging/deliveries.ts";
import { alertDispatch } from "../../paging/notices.ts";
import { describePage } from "../../paging/pages.ts";
import type { Page } from "../../paging/tables.ts";

const HELD = "held since a restore, for a dispatcher to release";
const MOST_LISTED = 10;

/** What was pending when a backup was taken has probably gone since, or is stale. So a person decides. */
export async function holdPending(db: Database): Promise<number> {
  const held = await db
    .updateTable("deliveries")
    .set({ state: "cancelled", reason: sql`case when revises is null and not unwanted then ${HELD} end` })
    .where("state", "in", ["queued", "sending"])
    .returning("reason")
    .execute();
  // The old gateway may have used further codes after the backup, and people's phones still show them.
  await sql`select setval('reply_codes', nextval('reply_codes') + 1000)`.execute(db);
  await db
    .insertInto("deadlines")
    .values({ kind: heldNotice.kind, key: "", dueAt: new Date(0) })
    .onConflict((conflict) => conflict.doNothing())
    .execute();
  await noteRestore(db);
  return held.filter(({ reason }) => reason === HELD).length;
}

export const heldNotice: Deadline = {
  kind: "restore.tell-held",
  async fire(op) {
    const pages = await heldPages(op);
    if (pages.length === 0) return;
    const variables = { count: pages.length, pages: pages.slice(0, MOST_LISTED).map(describePage) };
    await alertDispatch(op, { title: "Messages are held since a restore", template: "held", variables });
  },
};

export const heldCommand: Command = {
  name: "held",
  usage: "held [release|drop] [CODE]",
  summary: "List, send or drop the messages that were pending when a restored backup was taken",
  forms: [
    {
      title: "Held since a restore",
      fields: [
        choiceField("action", "Do", { release: "Send them", drop: "Drop them" }),
        choiceField(
          "page",
          "Page",
          async (op) =>
            (await heldPages(op)).flatMap((page) =>
              page.code ? [{ value: String(page.code), label: describePage(page) }] : [],
            ),
          { ...OPTIONAL, hint: "All, unless chosen" },
        ),
      ],
    },
  ],
  may: isDispatcher,
  async run(op, words) {
    const [whole, action, code] = /^(?:(release|drop)(?:\s+(?:all|(\d+)))?)?$/i.exec(words) ?? [];
    if (whole === undefined) throw new NotUnderstood(`Send: ${this.usage}.`);
    const pages = (await heldPages(op)).filter((page) => !code || page.code === Number(code));
    if (pages.length === 0) return `Nothing is held${code ? ` on page ${code}` : ""}.`;
    if (!action)
      return `Held:\n${pages.map(describePage).join("\n")}\nSend HELD RELEASE or HELD DROP, with a code for just one.`;

    const release = action.toLowerCase() === "release";
    let count = 0;
    for (const page of pages) count += await settleHeld(op, page, release && !page.closedAt);
    return `${release ? "Released" : "Dropped"} ${counted(count, "message")}.`;
  },
};

async function settleHeld(op: Operation, page: Page, release: boolean): Promise<number> {
  const change = release
    ? ({ state: "queued", reason: null, dueAt: op.now, expiresAt: expiryOf(op, page) } as const)
    : { reason: `dropped by ${op.actor.name} after a restore` };
  const settled = await op.db
    .updateTable("deliveries")
    .set(change)
    .where((row) => row.and({ pageId: page.id, state: "cancelled", reason: HELD }))
    .returning("channel")
    .execute();
  for (const { channel } of settled) op.wake(channel);
  await log(op, "page.held", `${release ? "Released" : "Dropped"} what was held of ${describePage(page)}`, page.id);
  return settled.length;
}

function heldPages(op: Operation): Promise<Page[]> {
  return op.db
    .selectFrom("pages")
    .selectAll()
    .where("id", "in", (query) => query.selectFrom("deliveries").select("pageId").where("reason", "=", HELD))
    .orderBy("createdAt")
    .execute();
}

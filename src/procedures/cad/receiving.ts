import type { Selectable } from "kysely";
import { asFeed, type FedMessage, handleFed, type Provenance } from "../../conversation/feed.ts";
import { takeIn } from "../../conversation/intake.ts";
import { after, MINUTE, SECOND } from "../../kernel/clock.ts";
import type { Via } from "../../kernel/operations/actor.ts";
import { TEXT_LIMIT } from "../../kernel/operations/limits.ts";
import type { Operation } from "../../kernel/operations/operation.ts";
import { clearDeadline, type Deadline, setDeadline } from "../../kernel/queue/deadlines.ts";
import type { Tables } from "../../kernel/store/tables.ts";
import type { CadSource } from "./config.ts";
import { takeCadPage } from "./intake.ts";
import { joinParts, type Part, partOf } from "./parts.ts";
import { isPressing, readCadPage } from "./reading.ts";

declare module "../../kernel/store/tables.ts" {
  interface Tables {
    cadParts: Part & {
      /** The parts that may belong together: those of one source, with one total. */
      batch: string;
      via: Via;
      address: string;
      writtenAt: Date;
      predatesRestore: boolean;
      /** When it was read without the others. It is kept a while, for them to complete. */
      takenAt: Date | null;
    };
  }
}

type StoredPart = Selectable<Tables["cadParts"]>;

const WAIT_FOR_PARTS_MS = 10 * SECOND;
const KEEP_PARTS_MS = 15 * MINUTE;

/** A whole page is read at once. A part is stored, and the page is a message of its own once it is put together. */
export async function receive(
  op: Operation,
  source: CadSource,
  message: FedMessage,
  from: Provenance,
): Promise<void> {
  const part = partOf(message);
  if (!part) return takeWhole(op, source, message, from);
  // Its words are kept with the whole, since a caller's name cannot be told in a piece.
  const text = `Part ${part.number} of ${part.total} of a page`;
  await takeIn(op, { ...from, text, replyTo: "nobody" }, async () => {
    await hold(op, source, part, from.address);
    return { outcome: "acted" };
  });
  const batch = batchOf(source, part);
  const waiting = await partsIn(op, batch, "waiting");
  if (waiting.length < part.total || clash(waiting)) return;
  // One that came ahead of this may be the late part of an earlier page. If so, its rival is on the way.
  const earlier = await partsIn(op, batch, "taken");
  const isLacked = ({ number }: Part): boolean =>
    number !== part.number && !earlier.some((one) => one.number === number);
  if (earlier.length > 0 && waiting.some(isLacked)) return;
  await op.db.deleteFrom("cadParts").where("batch", "=", batch).where("takenAt", "is", null).execute();
  await clearDeadline(op, partsOverdue, batch);
  await takeParts(op, source, waiting);
}

async function hold(op: Operation, source: CadSource, part: Part, address: string): Promise<void> {
  const batch = batchOf(source, part);
  const text = part.text.toWellFormed().replaceAll("\0", "").slice(0, TEXT_LIMIT);
  const waiting = await partsIn(op, batch, "waiting");
  if (waiting.some((other) => other.number === part.number && other.text === text)) return;
  const { via, writtenAt = op.now, predatesRestore = false } = op.actor;
  await op.db
    .insertInto("cadParts")
    .values({ ...part, text, batch, via, address, writtenAt, predatesRestore, takenAt: null })
    .execute();
  await setDeadline(op, partsOverdue, batch, after(op.now, WAIT_FOR_PARTS_MS), "keep");
}

/** What has come is read without what has not. A late part has waited too, since it might have been another page's. */
export const partsOverdue: Deadline = {
  kind: "cad.parts-overdue",
  async fire(op, batch) {
    const [waiting, earlier] = [await partsIn(op, batch, "waiting"), await partsIn(op, batch, "taken")];
    const source = sourceOf(op, batch);
    const rows = op.db.deleteFrom("cadParts").where("batch", "=", batch);
    // Nothing shows which part is whose, and a wrong guess would give one fire the other's position.
    if (clash(waiting)) {
      await rows.execute();
      for (const part of waiting) await takeParts(op, source, [part]);
      return;
    }
    const completed = clash([...earlier, ...waiting]) ? [] : earlier;
    await takeParts(op, source, waiting, completed);
    if (completed.length === 0) await rows.where("takenAt", "is not", null).execute();
    await op.db.updateTable("cadParts").set({ takenAt: op.now }).where("batch", "=", batch).execute();
    await setDeadline(op, partsExpired, batch, after(op.now, KEEP_PARTS_MS));
  },
};

/** Parts are kept as they came, with their caller's name. */
export const partsExpired: Deadline = {
  kind: "cad.parts-expired",
  async fire(op, batch) {
    await op.db.deleteFrom("cadParts").where("batch", "=", batch).where("takenAt", "is not", null).execute();
  },
};

async function takeParts(
  op: Operation,
  source: CadSource,
  parts: readonly StoredPart[],
  earlier: readonly StoredPart[] = [],
): Promise<void> {
  const [first] = parts;
  if (!first) return;
  const { via, address, writtenAt, predatesRestore } = first;
  const asSource = { ...op, actor: { ...asFeed(source, via), writtenAt, predatesRestore } };
  const joined = (some: readonly Part[]): FedMessage => ({ bodies: [joinParts(some)] });
  await takeWhole(asSource, source, joined([...earlier, ...parts]), { address }, earlier[0] && joined(earlier));
}

async function takeWhole(
  op: Operation,
  source: CadSource,
  message: FedMessage,
  from: Provenance,
  completes?: FedMessage,
): Promise<void> {
  const reading = readCadPage(message, source);
  await takeIn(op, { ...from, text: reading.text, replyTo: "nobody" }, () =>
    handleFed(op, isPressing(reading), () =>
      takeCadPage(op, source, reading, completes && readCadPage(completes, source)),
    ),
  );
}

function partsIn(op: Operation, batch: string, state: "waiting" | "taken"): Promise<StoredPart[]> {
  return op.db
    .selectFrom("cadParts")
    .selectAll()
    .where("batch", "=", batch)
    .where("takenAt", state === "waiting" ? "is" : "is not", null)
    .orderBy("writtenAt")
    .orderBy("number")
    .execute();
}

/** Whether they are of more than one page. */
function clash(parts: readonly Part[]): boolean {
  return new Set(parts.map(({ number }) => number)).size < parts.length;
}

function batchOf({ id }: CadSource, { total }: Part): string {
  return `${id}/${total}`;
}

/** One that has since been taken out of the center's file has no layout, so its page is unread, and goes to dispatch. */
function sourceOf(op: Operation, batch: string): CadSource {
  const [id = ""] = batch.split("/");
  const unlisted = { id, name: id, numbers: [], wildland: [], closing: [], layout: [] };
  return op.center.config.cad.find((source) => source.id === id) ?? unlisted;
}

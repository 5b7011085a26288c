import { centerRevised, changesBetween, describeChange, isRemoval } from "../../center/directory/changes.ts";
import type { Entry } from "../../center/directory/listing.ts";
import { findClashes } from "../../center/directory/merging.ts";
import { storeEntries } from "../../center/directory/store.ts";
import { log } from "../../kernel/operations/log.ts";
import type { Operation } from "../../kernel/operations/operation.ts";
import { Refusal } from "../../kernel/operations/refusal.ts";
import { someOf } from "../../kernel/wording/plain.ts";
import { cancelPending } from "../../paging/deliveries.ts";
import { tellDispatch } from "../../paging/notices.ts";
import { followNumber } from "./numbers.ts";
import { subjectOf } from "./subject.ts";
import { uncoveredBy } from "./uncovered.ts";

const MOST_NAMED = 20;

/** The one way to change the people, whoever asks. It takes effect with this operation, which it gives back revised. */
export async function changePeople(
  op: Operation,
  before: readonly Entry[],
  after: readonly Entry[],
): Promise<Operation> {
  const all = changesBetween(before, after);
  await storeEntries(
    op.db,
    all.map((change) => change.after),
  );
  const revised = await op.revise();
  // The first list is no news to anyone.
  const changes = before.length === 0 ? [] : all;
  for (const change of changes) {
    const line = describeChange(change);
    if (line) await log(revised, "person.changed", line, subjectOf(change.after.id));
    if (isRemoval(change)) await stopPaging(revised, change.after.id);
    else await followNumber(revised, change);
  }
  const uncovered = before.length === 0 ? [] : uncoveredBy(op.center, revised.center);
  await centerRevised.run(revised, { changes, uncovered });

  const names = someOf(
    changes.filter(isRemoval).map(({ after }) => after.listing.name),
    MOST_NAMED,
  );
  if (names || uncovered.length > 0) {
    const title = names ? "People were removed from the list" : "A change leaves something uncovered";
    const priority = uncovered.length > 0 ? "announcement" : "routine";
    await tellDispatch(revised, { title, priority, template: "people-removed", variables: { names, uncovered } });
  }
  return revised;
}

/** Changes one person, or adds them. */
export async function changePerson(op: Operation, entries: readonly Entry[], entry: Entry): Promise<Operation> {
  const after = entries.some(({ id }) => id === entry.id)
    ? entries.map((one) => (one.id === entry.id ? entry : one))
    : [...entries, entry];
  const [clash] = findClashes(after, new Map(entries.map((one) => [one.id, one])));
  if (clash) throw new Refusal("conflict", `Nothing changed: ${clash.message}`);
  return changePeople(op, entries, after);
}

async function stopPaging(op: Operation, personId: string): Promise<void> {
  const pending = await op.db
    .selectFrom("deliveries")
    .select("pageId")
    .distinct()
    .where((row) => row.and({ recipientKind: "person", recipientId: personId }))
    .where("state", "in", ["queued", "sending"])
    .execute();
  for (const { pageId } of pending) await cancelPending(op, pageId, "they had been taken off the list", personId);
}

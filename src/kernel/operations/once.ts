import { createHash } from "node:crypto";
import type { Operation } from "./operation.ts";
import { Refusal } from "./refusal.ts";

/** Does `work` the first time `key` is seen. Later it does nothing, and gives the first answer as JSON. */
export async function once<T>(op: Operation, key: string, request: unknown, work: () => Promise<T>): Promise<T> {
  const fingerprint = createHash("sha256").update(JSON.stringify(request)).digest("base64");
  const earlier = await op.db.selectFrom("requests").selectAll().where("key", "=", key).executeTakeFirst();
  if (earlier) {
    if (earlier.fingerprint === fingerprint) return (earlier.answer ?? undefined) as T;
    throw new Refusal("conflict", "This Idempotency-Key was used for a different request. Use a new key.");
  }
  const answer = await work();
  await op.db
    .insertInto("requests")
    .values({ key, fingerprint, answer: JSON.stringify(answer ?? null), at: op.now })
    .execute();
  return answer;
}

import { sql } from "kysely";
import type { Operation } from "../kernel/operations/operation.ts";

/** The most that the column holds. PostgreSQL refuses to look for a larger one. */
export const LARGEST_CODE = 2 ** 31 - 1;

/** A number that nothing else has been or will be answered by. */
export async function takeReplyCode(op: Operation): Promise<number> {
  const next = op.db.selectNoFrom(sql<number>`nextval('reply_codes')`.as("code"));
  return Number((await op.transaction.returning(next))[0]?.code);
}

/** The code that the next page would get, for a preview. */
export async function peekReplyCode(op: Operation): Promise<number> {
  const next = sql<number>`(select last_value + is_called::int from reply_codes)`;
  return (await op.db.selectNoFrom(next.as("code")).executeTakeFirstOrThrow()).code;
}

import { sql } from "kysely";
import type { Operation } from "../kernel/operations/operation.ts";
import { prepare } from "../kernel/store/statement.ts";

/** The most that the column holds. PostgreSQL refuses to look for a larger one. */
export const LARGEST_CODE = 2 ** 31 - 1;

const selectNextCode = prepare((db) => db.selectNoFrom(sql<number>`nextval('reply_codes')`.as("code")));

/** A number that nothing else has been or will be answered by. */
export async function takeReplyCode(op: Operation): Promise<number> {
  return Number((await op.transaction.run(selectNextCode({})))[0]?.code);
}

/** The code that the next page would get, for a preview. */
export async function peekReplyCode(op: Operation): Promise<number> {
  const next = sql<number>`(select last_value + is_called::int from reply_codes)`;
  return (await op.db.selectNoFrom(next.as("code")).executeTakeFirstOrThrow()).code;
}

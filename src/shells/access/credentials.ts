import { createHash, randomBytes } from "node:crypto";
import type { Selectable } from "kysely";
import { after } from "../../kernel/clock.ts";
import type { Operation, Operator } from "../../kernel/operations/operation.ts";

export type CredentialKind = "link" | "session" | "token" | "calendar" | "display";

interface CredentialsTable {
  hash: string;
  kind: CredentialKind;
  /** Null for a system's token. */
  personId: string | null;
  /** What a token is listed and revoked by. */
  name: string | null;
  createdAt: Date;
  expiresAt: Date | null;
}

declare module "../../kernel/store/tables.ts" {
  interface Tables {
    credentials: CredentialsTable;
  }
}

export type Credential = Selectable<CredentialsTable>;

/** The secrets are long and random, so a fast hash protects them as well as a slow one would. */
function hashOf(secret: string): string {
  return createHash("sha256").update(secret).digest("hex");
}

/** Gives the secret. This is the only time that it is known. */
export async function issue(
  op: Operation,
  kind: CredentialKind,
  holder: { personId?: string; name?: string },
  lastsMs?: number,
): Promise<string> {
  const secret = randomBytes(kind === "link" ? 16 : 32).toString("hex");
  const expiresAt = lastsMs === undefined ? null : after(op.now, lastsMs);
  await op.db.deleteFrom("credentials").where("expiresAt", "<=", op.now).execute();
  await op.db
    .insertInto("credentials")
    .values({ ...holder, hash: hashOf(secret), kind, createdAt: op.now, expiresAt })
    .execute();
  return secret;
}

/** Undefined if it is unknown, expired or revoked, or if its holder is no longer in the list of people. */
export async function verify(
  { db, center }: Operation | Operator,
  kind: CredentialKind,
  secret: string,
  now: Date,
): Promise<Credential | undefined> {
  const found = await db
    .selectFrom("credentials")
    .selectAll()
    .where((row) => row.and({ hash: hashOf(secret), kind }))
    .executeTakeFirst();
  const expired = found?.expiresAt && found.expiresAt <= now;
  return expired || (found?.personId && !center.person(found.personId)) ? undefined : found;
}

export async function revoke(op: Operation, secret: string): Promise<void> {
  await op.db.deleteFrom("credentials").where("hash", "=", hashOf(secret)).execute();
}

/** Says whether there was one. */
export async function revokeNamed(op: Operation, kind: CredentialKind, name: string): Promise<boolean> {
  const { numDeletedRows } = await op.db
    .deleteFrom("credentials")
    .where((row) => row.and({ kind, name }))
    .executeTakeFirstOrThrow();
  return numDeletedRows > 0;
}

import { rmSync } from "node:fs";
import { runMigrations } from "bullmq";
import pg from "pg";
import { pino } from "pino";
import { startEmbeddedServer } from "../../src/kernel/store/embedded/server.ts";
import { migrate } from "../../src/kernel/store/migrate.ts";
import { hasRedis, startRedis } from "./redis.ts";
import { scratchFolder } from "./scratch.ts";

/** One PostgreSQL and one Redis for the whole run. Each test copies a database that is already migrated. */
export default async function setup({ provide }) {
  const folder = scratchFolder();
  const postgres = await startEmbeddedServer(folder, pino({ level: "silent" }));
  const redis = hasRedis ? await startRedis() : undefined;

  await withClient(postgres.url, async (admin) => {
    await admin.query("create database migrated");
    await admin.query("alter system set fsync = off");
    // Each test opens a dozen connections, and the usual hash costs more than the rest of signing in.
    await admin.query(
      `set scram_iterations = 1; alter role current_user password '${new URL(postgres.url).password}'`,
    );
    await admin.query("select pg_reload_conf()");
  });
  const migrated = postgres.url.replace(/postgres$/, "migrated");
  await migrate(migrated);
  await withClient(migrated, (client) => runMigrations(client));

  provide("postgresUrl", postgres.url);
  provide("redisUrl", redis?.url);
  provide("scratch", folder);
  return async () => {
    await Promise.all([postgres.stop(), redis?.kill()]);
    rmSync(folder, { recursive: true, force: true });
  };
}

export async function withClient(url, work) {
  const client = new pg.Client(url);
  await client.connect();
  try {
    return await work(client);
  } finally {
    await client.end();
  }
}

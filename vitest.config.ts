import { defineConfig } from "vitest/config";
import { chromiumPath } from "./test/support/chromium.ts";
import { hasRedis } from "./test/support/redis.ts";
import { hasSnppServer } from "./test/support/snpp.ts";

if (!hasRedis) console.warn("redis-server is not installed, so the tests that need Redis are skipped.");

if (!chromiumPath) console.warn("chromium is not installed, so the browser tests are skipped.");

if (!hasSnppServer) console.warn("libnet-snpp-perl is not installed, so the test against its server is skipped.");

// Files share their worker's modules, so that the SDKs load once. Each test has a gateway and a database of its own.
const shared = { isolate: false, testTimeout: 120_000, hookTimeout: 60_000 };

export default defineConfig({
  test: {
    globalSetup: "test/support/servers.ts",
    maxWorkers: 2,
    projects: [
      { test: { ...shared, name: "postgres", include: ["test/**/*.test.ts"] } },
      // The delivery tests run again with BullMQ on Redis.
      ...(hasRedis
        ? [
            {
              test: {
                ...shared,
                name: "redis",
                include: ["test/paging/sending/*.test.ts"],
                env: { TEST_QUEUE: "redis" },
              },
            },
          ]
        : []),
    ],
  },
});

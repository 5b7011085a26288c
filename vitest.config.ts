import { defineConfig } from "vitest/config";
import { chromiumPath } from "./test/support/chromium.ts";
import { hasRedis } from "./test/support/redis.ts";

if (!hasRedis) console.warn("redis-server is not installed, so the tests that need Redis are skipped.");

if (!chromiumPath) console.warn("chromium is not installed, so the browser tests are skipped.");

const timeouts = { testTimeout: 60_000, hookTimeout: 60_000 };

export default defineConfig({
  test: {
    globalSetup: "test/support/servers.ts",
    maxWorkers: 2,
    projects: [
      { test: { ...timeouts, name: "postgres", include: ["test/**/*.test.ts"] } },
      // The delivery tests run again with BullMQ on Redis.
      ...(hasRedis
        ? [
            {
              test: {
                ...timeouts,
                name: "redis",
                include: ["test/delivery/*.test.ts"],
                env: { TEST_QUEUE: "redis" },
              },
            },
          ]
        : []),
    ],
  },
});

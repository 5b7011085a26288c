import type { Generated } from "kysely";

/**
 * Every table, by name. A folder that owns tables adds them here from its own `tables.ts`, by
 * declaration merging. Columns are snake_case in SQL and camelCase in TypeScript.
 */
export interface Tables {
  toneoutMigrations: { name: string };
  /** Always one row. */
  setup: { revision: string };
  /** Always one row. `setBackAt` is the time to which the clock was last set back. */
  clock: { seenAt: Date | null; setBackAt: Date | null };
  deadlines: { kind: string; key: string; dueAt: Date; retryAt: Date | null };
  requests: { key: string; fingerprint: string; answer: unknown; at: Date };
  log: {
    id: Generated<number>;
    at: Date;
    actorId: string;
    actorName: string;
    via: string;
    event: string;
    subject: string | null;
    reportId: string | null;
    text: string;
  };
}

import { z } from "zod";

/**
 * A backup is gzipped JSON, a value to a line: the header, then batches of rows, then an end mark without
 * which the file counts as cut short. A row is in PostgreSQL's own text form, which loses nothing, with the
 * columns that the header's migrations give it. An older backup is loaded into its own schema and migrated from there.
 */
export const headerSchema = z.object({
  toneoutBackup: z.number(),
  takenAt: z.string(),
  migrations: z.array(z.string()),
  sequences: z.record(z.string(), z.number()),
});

export const lineSchema = z.union([
  z.object({ table: z.string(), rows: z.array(z.string()) }),
  z.object({ end: z.literal(true), rows: z.number() }),
]);

export type Header = z.infer<typeof headerSchema>;
export type Line = z.infer<typeof lineSchema>;

export const FORMAT_VERSION = 1;

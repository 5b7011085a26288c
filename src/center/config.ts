import { z } from "zod";
import type { ChannelName } from "../kernel/channels.ts";
import { peopleSections } from "./people.ts";
import { resourceSections } from "./resources.ts";
import { latitude, longitude, number, timeZone, words } from "./values.ts";

const ownSections = {
  center: z.strictObject({
    name: words,
    timeZone,
    area: z.strictObject({ latitude, longitude, radiusMiles: number }).optional(),
  }),
  ...peopleSections,
  ...resourceSections,
  templates: words.optional(),
};

/** What some top-level keys of a center's file come to, once they are read. */
export type Parsed<Sections extends z.ZodRawShape> = z.output<z.ZodObject<Sections>>;

/**
 * A center's file, checked and with its defaults filled in. Durations are milliseconds. A folder that owns
 * sections adds them here from its own `config.ts`, by declaration merging.
 */
export interface Config extends Parsed<typeof ownSections> {}

export type Path = readonly PropertyKey[];

export interface Problem {
  readonly path: Path;
  readonly message: string;
}

/** One folder's part of a center's file. */
export interface ConfigPart {
  /** The top-level keys that it owns. */
  readonly sections?: z.ZodRawShape;
  /** Finds what is wrong between its sections and the others, such as an unknown id. */
  check?(config: Config): Problem[];
  /** Finds what is allowed in its sections, but is surely not what the center meant. */
  gaps?(config: Config, channels: readonly ChannelName[]): Problem[];
}

export function configSchema(parts: readonly ConfigPart[]): z.ZodType<Config> {
  const sections = Object.assign({}, ownSections, ...parts.map((part) => part.sections));
  // That the parts cover every section merged into `Config` is more than the compiler can see.
  return z.strictObject(sections) as z.ZodType as z.ZodType<Config>;
}

export function problemIf(applies: boolean, path: Path, message: string): Problem[] {
  return applies ? [{ path, message }] : [];
}

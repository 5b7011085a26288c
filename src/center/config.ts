import { z } from "zod";
import type { ChannelName } from "../kernel/channels.ts";
import type { Person } from "./people.ts";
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
export interface Config extends Omit<Parsed<typeof ownSections>, "people"> {
  /** From the database, into which the file's own list is imported. */
  people: readonly Person[];
}

export type Path = readonly PropertyKey[];

/** Under `people`, a path goes on with a person's id or, while a list is being read, with a row's index. */
export interface Problem {
  readonly path: Path;
  readonly message: string;
}

/** One folder's part of a center's file. */
export interface ConfigPart {
  /** The top-level keys that it owns. */
  readonly sections?: z.ZodRawShape;
  /**
   * Where its sections point at the entries of a list, and which list. In a path, `*` is every item or value, and a
   * last `#` every key. Names there are turned into ids before `check` sees them.
   */
  readonly references?: Readonly<Record<string, keyof Config>>;
  /** Finds what is wrong between its sections and the others. */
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

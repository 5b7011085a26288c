import { basename, join } from "node:path";
import type { Logger } from "pino";
import type { Center } from "../../center/center.ts";
import { type Reading, readCenter } from "../../center/files/load.ts";
import type { Contents, FileSource } from "../../center/files/sources.ts";
import { disk, recording } from "../../center/files/sources.ts";
import { findGaps, findMisspeltGroups, findUnusedContacts } from "../../center/gaps.ts";
import type { ChannelName } from "../../kernel/channels.ts";
import { SetupError } from "../../kernel/errors.ts";
import { textOf } from "../../kernel/text-file.ts";
import type { TemplateSources } from "../../kernel/wording/templates.ts";
import { loadTemplates, type Templates } from "../../kernel/wording/templates.ts";
import { channelsIn, type Settings } from "../settings/settings.ts";
import { PROCEDURES } from "./procedures.ts";

/** A center's files as they are now: its configuration, its lists and its templates. */
export interface Files extends Pick<Reading, "problems" | "warnings"> {
  /** Only when there are no problems. */
  readonly usable: { readonly center: Center; readonly templates: Templates } | undefined;
  readonly gaps: readonly string[];
  /** All that was read, from which they can be read again. */
  readonly contents: Contents;
}

interface ReadOptions {
  readonly main?: string;
  readonly source?: FileSource;
  readonly channels?: readonly ChannelName[] | undefined;
}

export async function readFiles(settings: Settings, logger: Logger, options: ReadOptions = {}): Promise<Files> {
  const { main = settings.TONEOUT_CONFIG, channels = channelsIn(settings) } = options;
  const contents: Contents = {};
  const source = recording(options.source ?? disk, contents);
  const { center, warnings, describe, ...reading } = await readCenter(main, PROCEDURES, source);
  const problems = [...reading.problems];
  let templates: Templates | undefined;
  try {
    const folder = center?.config.templates;
    templates = loadTemplates(folder ? await readOverrides(source, folder) : {}, folder ?? "", logger);
  } catch (error) {
    if (!(error instanceof SetupError)) throw error;
    problems.push(...error.problems);
  }
  const usable = center && templates && problems.length === 0 ? { center, templates } : undefined;
  const gaps = center ? findGaps(center, PROCEDURES, channels).map(describe) : [];
  const doubts = center
    ? [...findMisspeltGroups(center), ...findUnusedContacts(center, channels)].map(describe)
    : [];
  return { usable, problems, warnings: [...warnings, ...doubts], gaps, contents };
}

/** All that is allowed in the files, and is probably not meant. */
export function doubtsOf({ gaps, warnings }: Files): string[] {
  return [...gaps, ...warnings];
}

async function readOverrides(source: FileSource, folder: string): Promise<TemplateSources> {
  const names = await source.list(folder).catch(() => {
    throw new SetupError([`${folder}: no such folder of templates. Create it, or remove "templates".`]);
  });
  const overrides: TemplateSources = {};
  for (const name of names.filter((file) => file.endsWith(".liquid")))
    overrides[basename(name, ".liquid")] = textOf(await source.read(join(folder, name))).trimEnd();
  return overrides;
}

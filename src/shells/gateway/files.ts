import { basename, join } from "node:path";
import type { Logger } from "pino";
import type { Center } from "../../center/center.ts";
import { type Reading, readCenter } from "../../center/files/load.ts";
import type { Contents, FileSource } from "../../center/files/sources.ts";
import { disk, pathOf, recording } from "../../center/files/sources.ts";
import { SetupError } from "../../kernel/errors.ts";
import { textOf } from "../../kernel/text-file.ts";
import type { TemplateSources } from "../../kernel/wording/templates.ts";
import { loadTemplates, type Templates } from "../../kernel/wording/templates.ts";
import type { Settings } from "../settings/settings.ts";
import { PROCEDURES } from "./procedures.ts";

/** A center's files as they are now: its configuration, its lists and its templates. */
export interface Files extends Reading {
  /** Only when there are no problems. */
  readonly usable: { readonly center: Center; readonly templates: Templates } | undefined;
  /** All that was read, from which they can be read again. */
  readonly contents: Contents;
}

interface ReadOptions {
  readonly main?: string;
  readonly source?: FileSource;
}

export async function readFiles(settings: Settings, logger: Logger, options: ReadOptions = {}): Promise<Files> {
  const { main = settings.TONEOUT_CONFIG } = options;
  const contents: Contents = {};
  const source = recording(options.source ?? disk, contents);
  const reading = await readCenter(main, PROCEDURES, source);
  const { center } = reading;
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
  return { ...reading, usable, problems, contents };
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

export function readBeside({ TONEOUT_CONFIG }: Settings, path: string): Promise<Buffer> {
  return disk.read(pathOf(TONEOUT_CONFIG, path));
}

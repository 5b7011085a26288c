import { createHash } from "node:crypto";
import { readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import type { Logger } from "pino";
import type { Center } from "../../center/center.ts";
import { type Reading, readCenter } from "../../center/files/load.ts";
import { findGaps, findMisspeltGroups } from "../../center/gaps.ts";
import type { ChannelName } from "../../kernel/channels.ts";
import { SetupError } from "../../kernel/errors.ts";
import { loadTemplates, type Templates } from "../../kernel/wording/templates.ts";
import { channelsIn, type Settings } from "../settings/settings.ts";
import { PROCEDURES } from "./procedures.ts";

/** A center's files as they are now: its configuration, its lists and its templates. */
export interface Files extends Pick<Reading, "problems" | "warnings" | "sources"> {
  /** Only when there are no problems. */
  readonly usable: { readonly center: Center; readonly templates: Templates } | undefined;
  readonly gaps: readonly string[];
}

export async function readFiles(
  settings: Settings,
  logger: Logger,
  channels: readonly ChannelName[] = channelsIn(settings),
): Promise<Files> {
  const { center, warnings, sources, describe, ...reading } = await readCenter(settings.TONEOUT_CONFIG, PROCEDURES);
  const problems = [...reading.problems];
  let templates: Templates | undefined;
  try {
    templates = loadTemplates(center?.config.templates, logger);
  } catch (error) {
    if (!(error instanceof SetupError)) throw error;
    problems.push(...error.problems);
  }
  const usable = center && templates && problems.length === 0 ? { center, templates } : undefined;
  const gaps = center ? findGaps(center, PROCEDURES, channels).map(describe) : [];
  const misspelt = center ? findMisspeltGroups(center).map(describe) : [];
  return { usable, problems, warnings: [...warnings, ...misspelt], gaps, sources };
}

/** All that is allowed in the files, and is probably not meant. */
export function doubtsOf({ gaps, warnings }: Files): string[] {
  return [...gaps, ...warnings];
}

/** Changes when any of these files does, or any file in these folders. */
export function fingerprint(sources: readonly string[]): string {
  const hash = createHash("sha256");
  for (const source of sources) {
    try {
      const files = statSync(source).isDirectory()
        ? readdirSync(source).map((name) => join(source, name))
        : [source];
      for (const file of files.filter((path) => statSync(path).isFile()))
        hash.update(file).update(readFileSync(file));
    } catch {
      hash.update(`unreadable ${source}`);
    }
  }
  return hash.digest("hex");
}

import { checkProviders } from "../../../adapters/index.ts";
import type { Center } from "../../center/center.ts";
import type { ChannelName } from "../../kernel/channels.ts";
import { CHANNELS } from "../../kernel/channels.ts";
import { SetupError } from "../../kernel/errors.ts";
import { counted } from "../../kernel/wording/plain.ts";
import { loadMap } from "../../places/map/files/map-files.ts";
import type { Findings } from "../gateway/adapter.ts";
import { readFiles } from "../gateway/files.ts";
import { createLogger } from "../settings/logger.ts";
import {
  type Environment,
  misspeltSettings,
  readSettings,
  type Settings,
  withoutSecrets,
} from "../settings/settings.ts";
import { setupWarnings } from "../settings/warnings.ts";
import { checkPublicUrl } from "./public-url.ts";

/** Reports every problem with a center's files and settings at once. It pages nobody, and opens no database. */
export async function check(
  environment: Environment,
  withProviders: boolean,
): Promise<{ ok: boolean; report: string }> {
  const problems: string[] = [];
  let settings: Settings;
  let channels: readonly ChannelName[] | undefined;
  try {
    settings = readSettings(environment);
  } catch (error) {
    if (!(error instanceof SetupError)) throw error;
    problems.push(...error.problems);
    settings = readSettings({ TONEOUT_CONFIG: environment.TONEOUT_CONFIG });
    // Which channels are meant to be on is not known, so nobody is said to have none.
    channels = CHANNELS;
  }
  const notes = [...misspeltSettings(environment), ...(problems.length === 0 ? setupWarnings(settings) : [])];
  const files = await readFiles(settings, createLogger(settings), { channels });
  problems.push(...files.problems, ...files.gaps);
  const map = files.usable && (await loadMap(settings.TONEOUT_CONFIG, files.usable.center.config.map));
  problems.push(...(map?.problems ?? []));
  notes.push(...(map?.notes ?? []));

  const working: string[] = map?.summary ? [map.summary] : [];
  for (const [provider, found] of withProviders ? await checkOutside(settings, files.usable?.center) : []) {
    const say = (clause: string): string => withoutSecrets(`${provider}: ${clause}.`, settings);
    problems.push(...found.problems.map(say));
    notes.push(...(found.notes ?? []).map(say));
    if (found.problems.length === 0) working.push(say(found.verdict ?? "the credentials work"));
  }

  const config = files.usable?.center.config;
  const read =
    config &&
    `${counted(config.people.length, "person", "people")}, ${counted(config.resources.length, "resource")} and ${counted(config.responseZones.length, "response zone")}`;
  const lines = [
    ...problems,
    ...[...files.warnings, ...notes].map((note) => `Note: ${note}`),
    ...working,
    `${problems.length === 0 ? "No problems" : counted(problems.length, "problem")}.${read ? ` Read ${read}.` : ""}`,
  ];
  return { ok: problems.length === 0, report: lines.join("\n") };
}

async function checkOutside(settings: Settings, center: Center | undefined): Promise<[string, Findings][]> {
  const providers = await checkProviders(settings, center);
  const publicUrl = await checkPublicUrl(settings);
  return publicUrl ? [["PUBLIC_URL", publicUrl], ...providers] : providers;
}

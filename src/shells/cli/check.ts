import { checkProviders } from "../../../adapters/index.ts";
import type { Center } from "../../center/center.ts";
import { findAdvice } from "../../center/gaps.ts";
import type { ChannelName } from "../../kernel/channels.ts";
import { CHANNELS } from "../../kernel/channels.ts";
import { messageOf, SetupError } from "../../kernel/errors.ts";
import { folded } from "../../kernel/wording/folding.ts";
import { counted } from "../../kernel/wording/plain.ts";
import { checkCalendars, isUrl } from "../../procedures/rota/calendars.ts";
import type { Findings } from "../gateway/adapter.ts";
import { readBeside, readFiles } from "../gateway/files.ts";
import { review } from "../gateway/review.ts";
import { createLogger } from "../settings/logger.ts";
import {
  channelsIn,
  type Environment,
  misspeltSettings,
  readSettings,
  type Settings,
  withoutSecrets,
} from "../settings/settings.ts";
import { setupWarnings } from "../settings/warnings.ts";
import { readStored } from "./data.ts";
import { checkPublicUrl } from "./public-url.ts";

/** Reports every problem with a center's files and settings at once. It pages nobody, and changes nothing. */
export async function check(
  environment: Environment,
  withProviders: boolean,
): Promise<{ ok: boolean; report: string }> {
  const problems: string[] = [];
  let settings: Settings;
  let channels: readonly ChannelName[];
  try {
    settings = readSettings(environment);
    channels = channelsIn(settings);
  } catch (error) {
    if (!(error instanceof SetupError)) throw error;
    problems.push(...error.problems);
    const { TONEOUT_CONFIG, TONEOUT_DATA_DIR } = environment;
    settings = readSettings({ TONEOUT_CONFIG, TONEOUT_DATA_DIR });
    // Which channels are meant to be on is not known, so nobody is said to have none.
    channels = CHANNELS;
  }
  const notes = [...misspeltSettings(environment), ...(problems.length === 0 ? setupWarnings(settings) : [])];
  const files = await readFiles(settings, createLogger(settings));
  const stored = await readStored(settings).catch((error: unknown) => {
    notes.push(
      `The database cannot be read (${withoutSecrets(messageOf(error), settings)}), so anyone who is not in the files counts as missing.`,
    );
  });
  const found = files.center && review(files, files.center, stored?.entries ?? [], channels);
  const center = found?.center;
  const calendars = center
    ? await checkCalendars(
        center,
        (path) => readBeside(settings, path),
        (source) => !isUrl(source),
      )
    : [];
  problems.push(
    ...files.problems,
    ...(found?.badRows ?? []),
    ...(found?.gaps ?? []),
    ...calendars.map((clause) => `Calendars: ${clause}.`),
  );
  const advice = found ? findAdvice(found.center, stored?.rostered ?? []).map(found.describe) : [];

  const working: string[] = [];
  for (const [provider, found] of withProviders ? await checkOutside(settings, center) : []) {
    const say = (clause: string): string => withoutSecrets(`${provider}: ${clause}.`, settings);
    problems.push(...found.problems.map(say));
    notes.push(...(found.notes ?? []).map(say));
    if (found.problems.length === 0) working.push(say(found.verdict ?? "the credentials work"));
  }

  const config = files.usable && center?.config;
  const read =
    config &&
    `${counted(config.people.length, "person", "people")}, ${counted(config.resources.length, "resource")} and ${counted(config.responseZones.length, "response zone")}`;
  const lines = [
    ...folded(problems),
    ...folded([...(found?.warnings ?? files.warnings), ...notes, ...advice]).map((note) => `Note: ${note}`),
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

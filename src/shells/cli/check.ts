import { checkProviders } from "../../../adapters/index.ts";
import type { Center } from "../../center/center.ts";
import { type Problem, problemIf } from "../../center/config.ts";
import { findAdvice } from "../../center/gaps.ts";
import type { ChannelName } from "../../kernel/channels.ts";
import { CHANNELS } from "../../kernel/channels.ts";
import { messageOf, SetupError } from "../../kernel/errors.ts";
import { folded } from "../../kernel/wording/folding.ts";
import { counted } from "../../kernel/wording/plain.ts";
import { loadMap } from "../../places/map/files/map-files.ts";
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
  const { center, working, ...found } = await checkFiles(settings, channels);
  problems.push(...found.problems);
  for (const [provider, findings] of withProviders ? await checkOutside(settings, center) : []) {
    const say = (clause: string): string => withoutSecrets(`${provider}: ${clause}.`, settings);
    problems.push(...findings.problems.map(say));
    notes.push(...(findings.notes ?? []).map(say));
    if (findings.problems.length === 0) working.push(say(findings.verdict ?? "the credentials work"));
  }

  const config = center?.config;
  const read =
    config &&
    `${counted(config.people.length, "person", "people")}, ${counted(config.resources.length, "resource")} and ${counted(config.responseZones.length, "response zone")}`;
  const lines = [
    ...folded(problems),
    ...folded([...found.warnings, ...notes, ...found.advice]).map((note) => `Note: ${note}`),
    ...working,
    `${problems.length === 0 ? "No problems" : counted(problems.length, "problem")}.${read ? ` Read ${read}.` : ""}`,
  ];
  return { ok: problems.length === 0, report: lines.join("\n") };
}

interface FileFindings extends Record<"problems" | "warnings" | "advice" | "working", string[]> {
  readonly center: Center | undefined;
}

/** The center's files as a gateway would take them up, with the people whom its database already has. */
async function checkFiles(settings: Settings, channels: readonly ChannelName[]): Promise<FileFindings> {
  const files = await readFiles(settings, createLogger(settings));
  if (!files.center)
    return {
      center: undefined,
      problems: [...files.problems],
      warnings: [...files.warnings],
      advice: [],
      working: [],
    };
  const unread: string[] = [];
  const stored = await readStored(settings).catch((error: unknown) => {
    const cause = withoutSecrets(messageOf(error), settings);
    unread.push(`The database cannot be read (${cause}), so anyone who is not in the files counts as missing.`);
  });
  const { center, badRows, gaps, warnings, describe } = review(
    files,
    files.center,
    stored?.entries ?? [],
    channels,
  );
  const calendars = await checkCalendars(
    center,
    (path) => readBeside(settings, path),
    (source) => !isUrl(source),
  );
  const map = await loadMap(settings.TONEOUT_CONFIG, center.config.map);
  return {
    center,
    problems: [
      ...files.problems,
      ...badRows,
      ...gaps,
      ...calendars.map((clause) => `Calendars: ${clause}.`),
      ...map.problems,
    ],
    warnings: [...unread, ...warnings, ...map.notes],
    advice: [
      ...(files.usable ? findMadeUpAddresses(center) : []),
      ...findAdvice(center, stored?.rostered ?? []),
    ].map(describe),
    working: map.summary ? [map.summary] : [],
  };
}

/** A relay takes mail for the starter's address, so nothing else would show that it was left in. */
function findMadeUpAddresses({ config }: Center): Problem[] {
  return config.pagingFailed.emails.flatMap((address, i) =>
    problemIf(
      /@example\.(org|com|net)$/i.test(address),
      ["pagingFailed", "emails", i],
      `"${address}" is a made-up address, so nobody would read of a failed page there. Write your own.`,
    ),
  );
}

async function checkOutside(settings: Settings, center: Center | undefined): Promise<[string, Findings][]> {
  const providers = await checkProviders(settings, center);
  const publicUrl = await checkPublicUrl(settings);
  return publicUrl ? [["PUBLIC_URL", publicUrl], ...providers] : providers;
}

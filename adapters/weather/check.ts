import { z } from "zod";
import { inZone } from "../../src/kernel/clock.ts";
import { messageOf } from "../../src/kernel/errors.ts";
import type { Check, Findings } from "../../src/shells/gateway/adapter.ts";
import { openAgent } from "../../src/shells/settings/proxy.ts";
import type { Settings } from "../../src/shells/settings/settings.ts";
import { NOTHING_FOUND, note, problem, together, withCause } from "../findings.ts";
import { fetchOutlook } from "./fire-potential.ts";
import { explained, type GetJson, jsonGetter, StatusError, unreadable } from "./http.ts";
import { stationsUrl } from "./synoptic.ts";

const named = z.object({ properties: z.object({ name: z.string() }) });
const summary = z.object({
  SUMMARY: z.object({ RESPONSE_CODE: z.coerce.number(), RESPONSE_MESSAGE: z.string().default("") }),
});

/** What one service says of an id. `refused` is of the caller, and `unsure` is any other failure. */
interface Answer {
  readonly is: "known" | "unknown" | "refused" | "unsure";
  /** Its name if it is known, and otherwise why not. */
  readonly words: string;
}

export const check: Check = async (settings, center) => {
  const zones = center?.config.weatherZones ?? [];
  if (!center || zones.length === 0) return undefined;
  const agent = openAgent(settings);
  const get = jsonGetter(center, agent);
  const today = inZone(new Date(), center.timeZone).toPlainDate().toString();
  const each = (ids: string[], checkOne: (id: string) => Promise<Findings>): Promise<Findings>[] =>
    [...new Set(ids)].map(checkOne);

  const found = await Promise.all([
    ...each(
      zones.map(({ fireZone }) => fireZone),
      (zone) => checkZone(get, settings, zone),
    ),
    ...each(
      zones.flatMap(({ weatherStations }) => weatherStations),
      (station) => checkStation(get, settings, station),
    ),
    // An area that does not exist looks the same as an outlook that is late.
    ...each(
      zones.map(({ predictiveServiceArea }) => predictiveServiceArea),
      (area) =>
        fetchOutlook(get, settings.FIRE_POTENTIAL_API_URL, area, today).then(
          () => NOTHING_FOUND,
          (error: unknown) =>
            note(`the predictive service area ${area} could not be checked: ${failureOf(error).words}`),
        ),
    ),
  ]).finally(() => agent.destroy());

  const { problems, notes } = together(found);
  // A forecast zone can have the number of a fire weather zone somewhere else, which only its name gives away.
  const names = found.flatMap(({ verdict }) => verdict ?? []);
  return { problems: [...new Set(problems)], notes, verdict: names.join("; ") || "no zone could be checked" };
};

async function checkZone(get: GetJson, { NWS_API_URL }: Settings, zone: string): Promise<Findings> {
  const { is, words } = await askNws(get, `${NWS_API_URL}/zones/fire/${zone}`);
  if (is === "known") return { problems: [], verdict: `${zone} is the fire weather zone "${words}"` };
  if (is === "refused") return problem(words);
  if (is === "unsure") return note(`the fire weather zone ${zone} could not be checked: ${words}`);
  const forecast = await askNws(get, `${NWS_API_URL}/zones/forecast/${zone}`);
  const what =
    forecast.is === "known"
      ? `is the forecast zone "${forecast.words}", not a fire weather zone`
      : `is not a fire weather zone (${words})`;
  return problem(`${zone} ${what}, so no Red Flag Warning would be found for it`);
}

/** One service that has the station is enough. */
async function checkStation(get: GetJson, settings: Settings, station: string): Promise<Findings> {
  const { NWS_API_URL, SYNOPTIC_API_URL, SYNOPTIC_TOKEN: token } = settings;
  const answers = await Promise.all([
    askNws(get, `${NWS_API_URL}/stations/${station}`),
    ...(token ? [askSynoptic(get, stationsUrl(SYNOPTIC_API_URL, "metadata"), token, station)] : []),
  ]);
  const said = (...kinds: Answer["is"][]): string[] =>
    answers.filter(({ is }) => kinds.includes(is)).map(({ words }) => words);
  const problems = said("refused");
  const doubts = said(...(said("known").length > 0 ? (["unsure"] as const) : (["unsure", "unknown"] as const)));
  if (said("unknown").length === answers.length)
    return problem(`the station ${station} does not exist (${doubts.join("; ")})`);
  return {
    problems,
    notes: doubts.length > 0 ? [`the station ${station} could not be fully checked: ${doubts.join("; ")}`] : [],
  };
}

async function askNws(get: GetJson, url: string): Promise<Answer> {
  try {
    const name = named.safeParse(await get("NWS", url)).data?.properties.name;
    return name === undefined ? failureOf(unreadable("NWS")) : { is: "known", words: name };
  } catch (error) {
    // It answers 400 to an id whose state it does not know.
    const isUnknown = error instanceof StatusError && [400, 404].includes(error.status);
    return isUnknown ? { is: "unknown", words: error.message } : failureOf(error);
  }
}

async function askSynoptic(get: GetJson, url: string, token: string, stid: string): Promise<Answer> {
  try {
    const json = await get("Synoptic", url, { token, stid });
    const said = summary.safeParse(json).data?.SUMMARY;
    if (said?.RESPONSE_CODE === 1) return { is: "known", words: stid };
    // One code stands for a bad token and for no such station.
    if (/(invalid|missing|expired) token/i.test(said?.RESPONSE_MESSAGE ?? ""))
      return { is: "refused", words: explained("Synoptic refused the token", json) };
    return {
      is: said?.RESPONSE_CODE === 2 ? "unknown" : "unsure",
      words: explained("Synoptic did not find it", json),
    };
  } catch (error) {
    return failureOf(error);
  }
}

function failureOf(error: unknown): Answer {
  const isRefused = error instanceof StatusError && [401, 403].includes(error.status);
  return { is: isRefused ? "refused" : "unsure", words: withCause(messageOf(error), error) };
}

import { type FileHandle, mkdir, open, rename, rm } from "node:fs/promises";
import { dirname, relative, resolve } from "node:path";
import { readCenter } from "../../center/files/load.ts";
import { pathOf } from "../../center/files/sources.ts";
import { messageOf, SetupError } from "../../kernel/errors.ts";
import { counted } from "../../kernel/wording/plain.ts";
import { openingOf } from "../../places/map/files/chunks.ts";
import { readGridFile } from "../../places/map/files/grid-file.ts";
import { countSections } from "../../places/map/grid.ts";
import { boxAround } from "../../places/map/shapes.ts";
import { PROCEDURES } from "../gateway/procedures.ts";
import { openAgent } from "../settings/proxy.ts";
import type { Settings } from "../settings/settings.ts";
import { sectionsIn } from "./blm.ts";

const USUAL_FILE = "survey-grid.geojson";
/** It also marks the file as one that may be fetched over. */
const OPENING =
  '{"type":"FeatureCollection","name":"BLM CadNSDI sections, saved by toneout map fetch","features":[';

/** Saves the sections of the center's area. The file appears whole or not at all, so a running gateway can take it up. */
export async function fetchGrid(
  settings: Settings,
  named: string | undefined,
  tell: (progress: string) => void,
): Promise<string> {
  const { TONEOUT_CONFIG: centerFile, BLM_API_URL: url } = settings;
  const { center, problems } = await readCenter(centerFile, PROCEDURES);
  if (!center || problems.length > 0) throw new SetupError(problems);
  const { area } = center.config.center;
  if (!area)
    throw new SetupError([
      `${centerFile}: set center.area (latitude, longitude, radiusMiles), to say what to fetch.`,
    ]);
  const listed = center.config.map.grid.map((name) => pathOf(centerFile, name));
  const file = await chooseFile(
    named ? [named] : [...listed.filter((path) => /json$/i.test(path)), pathOf(centerFile, USUAL_FILE)],
  );

  tell(
    `Asking ${new URL(url).host} for the sections within ${area.radiusMiles} miles of ${area.latitude}, ${area.longitude}`,
  );
  const [dispatcher, partial] = [openAgent(settings), `${file}.partial`];
  let sections: number;
  try {
    await mkdir(dirname(file), { recursive: true });
    await write(await open(partial, "w"), sectionsIn({ url, dispatcher, tell }, boxAround(area, area.radiusMiles)));
    sections = countSections((await readGridFile(partial)).items);
    await rename(partial, file);
  } catch (error) {
    await rm(partial, { force: true }).catch(() => {});
    throw new SetupError([
      `The grid could not be fetched from BLM's service: ${messageOf(error)}. Nothing was changed.`,
    ]);
  } finally {
    await dispatcher.destroy();
  }
  const saved = `Saved ${counted(sections, "section")} in ${file}.`;
  if (listed.some((path) => resolve(path) === resolve(file))) return saved;
  const grid = [...center.config.map.grid, relative(dirname(centerFile), file)];
  return `${saved} To use them, list it in ${centerFile}:\nmap:\n  grid: [${grid.join(", ")}]`;
}

/** The first that is not there yet, or that an earlier fetch wrote. */
async function chooseFile(paths: readonly string[]): Promise<string> {
  for (const path of paths) {
    const opening = await openingOf(path).catch(() => "");
    if (opening.length === 0 || opening.toString().startsWith(OPENING)) return path;
  }
  throw new SetupError([`${paths.at(-1)}: is already there, and is not from an earlier fetch. Name another file.`]);
}

async function write(file: FileHandle, pages: AsyncIterable<object[]>): Promise<void> {
  try {
    let separator = OPENING;
    for await (const features of pages) {
      if (features.length === 0) continue;
      await file.writeFile(`${separator}\n${features.map((feature) => JSON.stringify(feature)).join(",\n")}`);
      separator = ",";
    }
    if (separator === OPENING) throw new Error("it has no sections there. Check center.area");
    await file.writeFile("\n]}\n");
  } finally {
    await file.close();
  }
}

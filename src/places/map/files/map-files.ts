import { stat } from "node:fs/promises";
import { pathOf } from "../../../center/files/sources.ts";
import { SetupError } from "../../../kernel/errors.ts";
import { unreadable } from "../../../kernel/text-file.ts";
import { counted, listed } from "../../../kernel/wording/plain.ts";
import type { Atlas } from "../atlas.ts";
import { anchorsOf, type MapConfig } from "../config.ts";
import { Gazetteer, kindOf, type Place } from "../gazetteer.ts";
import { countSections, type Township } from "../grid.ts";
import { Survey } from "../survey.ts";
import { stampOf } from "./chunks.ts";
import { readGridOnce } from "./grid-cache.ts";
import { type Contents, readGridFile } from "./grid-file.ts";
import { readPlacesFile } from "./places-file.ts";

export interface LoadedMap {
  /** Of all that could be read. */
  readonly atlas: Atlas;
  /** The files that could not be, and why. */
  readonly problems: readonly string[];
  /** What was left out of the others. */
  readonly notes: readonly string[];
  /** "The map has 12 townships, 97 sections and 1 anchor." Empty for a center that has none. */
  readonly summary: string;
  /** `versionOf` it, just before it was read. */
  readonly version: string;
}

/**
 * Reads the files under `map`. They are too large to be kept and compared as the center's other files are, and a bad
 * one must not stop paging, so this never throws.
 */
export async function loadMap(centerFile: string, config: MapConfig, cacheFolder?: string): Promise<LoadedMap> {
  const version = await versionOf(centerFile, config);
  const [problems, notes]: [string[], string[]] = [[], []];
  async function readEach<T>(names: readonly string[], read: (path: string) => Promise<Contents<T>>): Promise<T[]> {
    const files: (readonly T[])[] = [];
    for (const path of names.map((name) => pathOf(centerFile, name))) {
      try {
        // A pipe or a device would wait for a writer, for ever.
        if (!(await stat(path)).isFile()) throw new Error("it is not an ordinary file");
        const { items, leftOut } = await read(path);
        files.push(items);
        notes.push(...leftOut.map((what) => `${path}: ${what}.`));
      } catch (error) {
        problems.push(...(error instanceof SetupError ? error : unreadable(path, error)).problems);
      }
    }
    return files.flat();
  }

  const townships = await readEach(config.grid, (path) =>
    cacheFolder ? readGridOnce(path, cacheFolder) : readGridFile(path),
  );
  const places = [...(await readEach(placeFilesOf(config), readPlacesFile)), ...writtenPlacesOf(config)];
  return {
    atlas: { survey: new Survey(townships, anchorsOf(config)), gazetteer: new Gazetteer(places) },
    problems,
    notes,
    summary: summaryOf(townships, places, config),
    version,
  };
}

/** Changes when `loadMap` would give something else. It costs one `stat` a file. */
export async function versionOf(centerFile: string, config: MapConfig): Promise<string> {
  const stamps: string[] = [];
  // One at a time, since on a share that has hung each would keep one of Node's few threads.
  for (const name of [...config.grid, ...placeFilesOf(config)])
    stamps.push(await stampOf(pathOf(centerFile, name)));
  return JSON.stringify([config, stamps]);
}

function placeFilesOf({ places }: MapConfig): string[] {
  return places.filter((entry) => typeof entry === "string");
}

function writtenPlacesOf({ places }: MapConfig): Place[] {
  return places.flatMap((entry) => {
    const kind = typeof entry !== "string" && kindOf(entry.kind);
    return kind ? [{ ...entry, kind }] : [];
  });
}

function summaryOf(townships: readonly Township[], places: readonly Place[], { anchors }: MapConfig): string {
  const counts = {
    township: townships.length,
    section: countSections(townships),
    anchor: anchors.length,
    place: places.length,
  };
  const held = Object.entries(counts).flatMap(([what, count]) => (count > 0 ? [counted(count, what)] : []));
  return held.length > 0 ? `The map has ${listed(held)}.` : "";
}

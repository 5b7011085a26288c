import { SetupError } from "../../kernel/errors.ts";
import { readTextFile } from "../../kernel/text-file.ts";
import { suggestion } from "../../kernel/wording/names.ts";
import { readLegal } from "../../places/legal.ts";
import { readCadPage } from "../../procedures/cad/reading.ts";
import { readFiles } from "../gateway/files.ts";
import { createLogger } from "../settings/logger.ts";
import type { Settings } from "../settings/settings.ts";

/** Says how a sample of a county's page would be read. Nothing is sent. */
export async function showCadReading(settings: Settings, sourceId: string, file: string): Promise<string> {
  const { usable, problems } = await readFiles(settings, createLogger(settings));
  if (!usable) throw new SetupError(problems);
  const sources = usable.center.config.cad;
  const source = sources.find(({ id }) => id === sourceId);
  if (!source)
    throw new SetupError([
      `No source under "cad" has the id "${sourceId}".${suggestion(
        sourceId,
        sources.map(({ id }) => id),
      )}`,
    ]);

  const reading = readCadPage(readTextFile(file), source);
  if (reading.kind === "unread")
    return `NOT READ: ${reading.reason}. Dispatchers would get this as an urgent page:\n${reading.text}`;
  if (reading.kind === "other")
    return `NOT PAGED: "${reading.callType}" is not one of this source's wildland call types.${reading.suspect ? " It sounds like one, so dispatch would be shown it." : ""}`;

  const { responseZone, location, legal, resources, remarks, frequencies } = reading.report;
  const read = readLegal(legal);
  const fields = {
    Incident: reading.incident ?? "(no number: a repeat is known by its place)",
    "Response Zone": responseZone || "(none: the default audience is paged)",
    Location: location.replaceAll("\n", " "),
    Legal: read.kind === "coordinates" ? `${legal} (read as ${read.latitude}, ${read.longitude})` : legal,
    "IA Resources": resources.join(" "),
    Tactical: frequencies?.tactical ?? "",
    Remarks: remarks,
  };
  return ["It would be paged as a smoke report.", ...Object.entries(fields).map((field) => field.join(": "))].join(
    "\n",
  );
}

import { readFileSync } from "node:fs";
import { Document, isScalar, visit } from "yaml";
import { readSavedMessage } from "../../../adapters/index.ts";
import type { FedMessage } from "../../conversation/feed.ts";
import { SetupError } from "../../kernel/errors.ts";
import { unreadable } from "../../kernel/text-file.ts";
import { suggestion } from "../../kernel/wording/names.ts";
import { readLegal } from "../../places/legal.ts";
import { type CadSource, cadSections } from "../../procedures/cad/config.ts";
import { joinParts, type Part, partOf, readPart } from "../../procedures/cad/parts.ts";
import { proposeLayouts } from "../../procedures/cad/proposal/propose.ts";
import { type CadReading, readCadPage } from "../../procedures/cad/reading.ts";
import { soundsWildland } from "../../procedures/cad/wildland.ts";
import { readFiles } from "../gateway/files.ts";
import { createLogger } from "../settings/logger.ts";
import type { Settings } from "../settings/settings.ts";

interface Sample {
  readonly name: string;
  readonly message: FedMessage;
}

const USUAL_TYPES = ["wildland", "wildfire", "brush", "grass", "vegetation"];
/** How the files of Outlook, Word and Acrobat, and pictures, begin. */
const NOT_TEXT = ["\xd0\xcf\x11\xe0", "PK\x03\x04", "%PDF", "{\\rtf", "\x89PNG", "\xff\xd8\xff"];
/** Between two texts that were pasted into one file. */
const BETWEEN_TEXTS = /\n(?:-{3,}.*\n|\n)+/;

/** Says how samples of a county's pages would be read. Nothing is sent. */
export async function showCadReading(
  settings: Settings,
  sourceId: string,
  files: readonly string[],
): Promise<string> {
  const { usable, problems } = await readFiles(settings, createLogger(settings));
  if (!usable) throw new SetupError(problems);
  const sources = usable.center.config.cad;
  const source = sources.find(({ id }) => id === sourceId);
  if (!source) {
    const nearest = suggestion(
      sourceId,
      sources.map(({ id }) => id),
    );
    throw new SetupError([
      `No source under "cad" has the id "${sourceId}".${nearest}`,
      "For a new one, try: toneout cad --propose FILE...",
    ]);
  }
  return describeAll(await readSamples(files), source);
}

/** Gives an entry for the center's file, and how it reads each sample. */
export async function proposeCadSource(files: readonly string[], id = "county"): Promise<string> {
  const samples = await readSamples(files);
  const layouts = proposeLayouts(samples.map(({ message }) => message));
  const entry = { id, wildland: USUAL_TYPES, layout: layouts.length === 1 ? layouts[0] : layouts };
  const [source] = cadSections.cad.safeParse([entry]).data ?? [];
  if (!source)
    throw new SetupError([
      "No layout can be proposed: no call type stands out in these samples. Add one of a wildland fire, or write a pattern.",
    ]);

  const unlisted = samples
    .map(({ message }) => readCadPage(message, source))
    .filter(({ kind, callType }) => kind === "other" && soundsWildland(callType, callType, source))
    .map(({ callType }) => callType.toLowerCase());
  const wildland = [...new Set([...USUAL_TYPES, ...unlisted])];
  const document = new Document({ cad: [{ ...entry, wildland }] });
  visit(document, {
    Seq(_, list) {
      list.flow = list.items.every(isScalar);
    },
    Scalar(_, scalar) {
      if (/[^\w ?]|^ | $/.test(String(scalar.value))) scalar.type = "QUOTE_DOUBLE";
    },
  });
  return [
    "# A proposal. Check each field, above all those that hold a caller, and add the source's mailbox or numbers.",
    document.toString({ flowCollectionPadding: false, lineWidth: 0 }),
    describeAll(samples, { ...source, wildland })
      .replace(/^/gm, "# ")
      .replace(/ $/gm, ""),
  ].join("\n");
}

/** The parts of one page count as one sample, whether they are in one file or in several. */
async function readSamples(files: readonly string[]): Promise<Sample[]> {
  const samples: (Sample | { name: string; parts: Part[] })[] = [];
  for (const name of files) {
    const message = await readSavedMessage(bytesOf(name));
    const pasted = (message.bodies[0] ?? "").split(BETWEEN_TEXTS).map(readPart);
    const parts = (pasted.length > 1 && pasted.every(Boolean) ? pasted : [partOf(message)]).flatMap(
      (part) => part ?? [],
    );
    const last = samples.at(-1);
    const goesWith = (other: Part): boolean =>
      parts.every(({ number, total }) => total === other.total && number !== other.number);
    if (parts.length === 0) samples.push({ name, message });
    else if (last && "parts" in last && last.parts.every(goesWith))
      samples.splice(-1, 1, { name: `${last.name} and ${name}`, parts: [...last.parts, ...parts] });
    else samples.push({ name, parts });
  }
  return samples.map((one) =>
    "parts" in one ? { name: one.name, message: { bodies: [joinParts(one.parts)] } } : one,
  );
}

function bytesOf(file: string): Buffer {
  let bytes: Buffer;
  try {
    bytes = readFileSync(file);
  } catch (error) {
    throw unreadable(file, error);
  }
  if (bytes.length === 0) throw new SetupError([`${file}: is empty.`]);
  if (NOT_TEXT.some((opening) => bytes.toString("latin1", 0, opening.length) === opening))
    throw new SetupError([`${file}: is not text. Save the mail as .eml, or paste its words into a .txt file.`]);
  return bytes;
}

function describeAll(samples: readonly Sample[], source: CadSource): string {
  return samples
    .map(({ name, message }) => {
      const reading = readCadPage(message, source);
      const byLayout =
        source.layout.length > 1 && reading.kind !== "unread" ? [`Read by layout ${reading.layout + 1}.`] : [];
      return [...(samples.length > 1 ? [`${name}:`] : []), ...describe(reading), ...byLayout].join("\n");
    })
    .join("\n\n");
}

function describe(reading: CadReading): string[] {
  if (reading.kind === "unread")
    return [`NOT READ: ${reading.reason}. Dispatchers would get this as an urgent page:`, reading.text];
  if (reading.kind === "closing")
    return [`NOT PAGED: it is a closing report.${reading.suspect ? " Dispatch would be shown it." : ""}`];
  if (reading.kind === "other")
    return [
      `NOT PAGED: "${reading.callType}" is not one of this source's wildland call types.${reading.suspect ? " It sounds like one, so dispatch would be shown it." : ""}`,
    ];

  const { responseZone, location, legal, resources, remarks, frequencies, isIncomplete } = reading.report;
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
  return [
    `It would be paged as a smoke report${isIncomplete ? ", marked INCOMPLETE" : ""}.`,
    ...Object.entries(fields).map((field) => field.join(": ")),
  ];
}

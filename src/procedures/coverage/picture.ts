import type { Operation } from "../../kernel/operations/operation.ts";
import { Refusal } from "../../kernel/operations/refusal.ts";
import { type CallOut, liveCallOuts } from "../call-outs/store.ts";
import { hasFallenShort } from "../call-outs/tally.ts";
import { incidentOfReport } from "../incidents/store.ts";
import { describeIncident } from "../incidents/wording.ts";
import type { ReportReference } from "../resources/reports.ts";
import { readResources } from "../resources/state.ts";
import type { Status } from "../resources/statuses.ts";
import { type Advice, advise, type Picture, type Working } from "./advice.ts";
import { availableAmong, type Company, companiesOf } from "./companies.ts";
import type { CoverageSettings } from "./config.ts";
import { type Memory, readMemory } from "./memory.ts";
import { isSamePlace, placeKey } from "./places.ts";
import { describeAdvice } from "./wording.ts";

/** The purposes of its call-outs. */
export const RECALL = "recall";
export const BACKFILL = "backfill";

export interface Coverage {
  readonly available: number;
  /** Each with the available companies that are there. */
  readonly stations: readonly { readonly name: string; readonly companies: readonly string[] }[];
  readonly companies: readonly {
    readonly id: string;
    readonly station: string;
    readonly status: Status;
    readonly available: boolean;
    readonly place: string | null;
    readonly reason: string | null;
    readonly heldFor: ReportReference | undefined;
  }[];
  readonly working: readonly Working[];
  readonly recall: Picture["recall"];
  /** Recalls, and then requests for backfill. */
  readonly callOuts: readonly CallOut[];
  readonly advice: readonly (Advice & { readonly text: string })[];
}

export function settingsOf({ center }: Operation): CoverageSettings {
  const { coverage } = center.config;
  if (!coverage) throw new Refusal("not-found", "This center has not set up station coverage.");
  return coverage;
}

/** The stations as they are now, and what is advised. It writes nothing. */
export async function readCoverage(op: Operation): Promise<Coverage> {
  const settings = settingsOf(op);
  const picture = await readPicture(op);
  const available = availableAmong(picture.companies);
  return {
    available: available.length,
    stations: settings.stations.map((station) => ({
      name: station.name,
      companies: available.filter(({ at }) => isSamePlace(at, station)).map(({ id }) => id),
    })),
    companies: picture.companies.map(({ id, home, status, available, at, resource }) => ({
      id,
      station: home.name,
      status,
      available,
      place: resource.place ?? at?.name ?? null,
      reason: resource.reason,
      heldFor: resource.heldFor,
    })),
    working: picture.working,
    recall: picture.recall,
    callOuts: [...(await liveCallOuts(op, RECALL)), ...(await liveCallOuts(op, BACKFILL))],
    advice: advise(settings, picture).advice.map((one) => ({ ...one, text: describeAdvice(settings, one) })),
  };
}

export async function readPicture(op: Operation): Promise<Picture> {
  const memory = await readMemory(op);
  const sent = [
    ...memory.movedUp,
    ...memory.advice.flatMap((advice) => (advice.kind === "move" ? [advice.company] : [])),
  ];
  const companies = companiesOf(settingsOf(op), await readResources(op), sent);
  const latest = (await liveCallOuts(op, RECALL)).at(-1);
  return {
    now: op.now,
    companies,
    working: await workingIncidents(op, companies, memory),
    recall: !latest ? "none" : latest.pageId === memory.recallInPlace ? "in place" : "paged",
    backfill: (await standingBackfill(op)).map(({ name }) => name),
    movedUp: availableAmong(companies)
      .filter(({ id, at, home }) => sent.includes(id) && !isSamePlace(at, home))
      .map(({ id }) => id),
    exceptions: memory.exceptions,
    wasShort: memory.wasShort,
  };
}

/** The requests to neighbours that have neither been declined nor released. */
export async function standingBackfill(op: Operation): Promise<CallOut[]> {
  return (await liveCallOuts(op, BACKFILL)).filter(isStanding);
}

export function isStanding(request: CallOut): boolean {
  return !hasFallenShort(request);
}

/** Companies are on one incident if they are committed to one smoke report, or to one place. */
async function workingIncidents(op: Operation, companies: readonly Company[], memory: Memory): Promise<Working[]> {
  const found = new Map<string, Working>();
  for (const { id, resource } of companies.filter(({ onIncident }) => onIncident)) {
    const place = placeKey(resource.place ?? "");
    const { reportId } = resource;
    const incident = reportId ? await incidentOfReport(op, reportId) : undefined;
    const key = incident?.id ?? `at ${place}`;
    const outlook = memory.outlooks[key];
    const known = found.get(key) ?? {
      key,
      name: incident ? describeIncident(incident) : (resource.place ?? "a call with no place given"),
      companies: [],
      since: outlook ? new Date(outlook.since) : (resource.since ?? op.now),
      expectedMs: outlook?.expectedMs,
    };
    found.set(key, { ...known, companies: [...known.companies, id] });
  }
  return [...found.values()];
}

import { newKey } from "./api.ts";

export const BLANK = { responseZone: "", location: "", legal: "", resources: "", remarks: "" };

export type Report = typeof BLANK;

export interface Filed {
  readonly page: { code: string };
  readonly warnings: string[];
  readonly radioScript: string;
  readonly next?: string;
}

export interface Desk {
  readonly report: Report;
  /** It goes with the words, so the same report sent twice, by a double click or a retry, is paged once. */
  readonly key: string;
  readonly filed?: Filed;
}

const DESK = "toneout.smoke";

/** A half-typed report, and the last one's radio script, outlive a look at another view and a reload. */
export function readDesk(): Desk {
  return JSON.parse(sessionStorage.getItem(DESK) ?? "null") ?? { report: BLANK, key: newKey() };
}

export function keepDesk(desk: Desk): Desk {
  sessionStorage.setItem(DESK, JSON.stringify(desk));
  return desk;
}

export function changeReport(values: Partial<Report>): Desk {
  const desk = readDesk();
  return keepDesk({ ...desk, report: { ...desk.report, ...values }, key: newKey() });
}

export function hasNoWords(report: Report): boolean {
  return Object.values(report).every((value) => !value.trim());
}

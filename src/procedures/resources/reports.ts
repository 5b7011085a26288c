import { takeCode } from "../../conversation/command.ts";
import type { Operation } from "../../kernel/operations/operation.ts";
import { pageByCode } from "../../paging/pages.ts";
import type { Page } from "../../paging/tables.ts";
import { SMOKE_REPORT } from "../smoke/report.ts";

/** The kind of a page that sends more resources to a smoke report. Stored, so never renamed. */
export const SEND = "send";

/** Whether such a page asks for a resource. Its title is "E-651 E-642 to Elk Ridge". */
export function asksFor({ title }: Pick<Page, "title">, resourceId: string): boolean {
  return ` ${title.split(" to ", 1)} `.includes(` ${resourceId} `);
}

/** A smoke report, as the place that resources go to. */
export interface ReportReference {
  /** Its page's. */
  readonly id: string;
  readonly code: number | null;
  readonly place: string;
}

export function referTo({ id, code, title }: Pick<Page, "id" | "code" | "title">): ReportReference {
  return { id, code, place: title.replace(/^[^:]*:\s*/, "") };
}

/** The smoke report whose code is all that was typed. "1042 Elm Street" is an address. */
export async function findReport(op: Operation, typed: string): Promise<ReportReference | undefined> {
  const { code, rest } = takeCode(typed);
  const page = code === undefined || rest ? undefined : await pageByCode(op, code);
  return page?.kind === SMOKE_REPORT ? referTo(page) : undefined;
}

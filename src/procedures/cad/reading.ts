import { createHash } from "node:crypto";
import type { FedMessage } from "../../conversation/feed.ts";
import { TEXT_LIMIT } from "../../kernel/operations/limits.ts";
import { shorten } from "../../kernel/wording/plain.ts";
import type { SmokeReport } from "../smoke/report.ts";
import { redactionOf } from "./callers.ts";
import { isClosingReport } from "./closing.ts";
import type { CadSource } from "./config.ts";
import { callTypeOf, fieldsOf } from "./fields.ts";
import { textsOf } from "./layout/values.ts";
import { pageOf, textOfPage } from "./page.ts";
import { GAP, joinParts, readPart } from "./parts.ts";
import { reportOf } from "./report.ts";
import { mayBeCallType } from "./shapes.ts";
import { isListedType, soundsWildland } from "./wildland.ts";

interface Read {
  /** The whole page, without its caller's name and number. */
  readonly text: string;
  readonly subject: string;
  /** Of all but the subject. */
  readonly digest: string;
  readonly callType: string;
  readonly incident: string | undefined;
  /** Which of the source's layouts read it, from 0. */
  readonly layout: number;
  /** It may be of a wildland fire, whatever its type. */
  readonly suspect: boolean;
}

export interface CadCall extends Read {
  readonly kind: "wildland" | "other";
  readonly report: SmokeReport;
}

export type CadReading =
  | CadCall
  | (Read & { readonly kind: "closing"; readonly report: SmokeReport | undefined })
  | (Read & { readonly kind: "unread"; readonly reason: string; readonly report?: undefined });

/** Reads a mail or a text. A text that is one part of several is read as incomplete. */
export function readCadPage(message: FedMessage | string, source: CadSource): CadReading {
  const labels = source.layout.flatMap((layout) => Object.keys(layout.labels).map(withoutColon));
  const isLabel = (cell: string): boolean => labels.includes(withoutColon(cell));
  const page = pageOf(typeof message === "string" ? { bodies: [asWhole(message)] } : message, isLabel);
  const all = textOfPage(page);
  const overflow = typeof message === "string" ? "" : (message.overflow ?? "");
  const { values, layout, hasSeveralCalls, secrets } = fieldsOf(page, source);
  const redaction = redactionOf(all, secrets);
  const callType = callTypeOf(values);
  const isWildland = isListedType(callType, source);
  const isIncomplete = all.includes(GAP);
  const read = {
    text: shorten(redaction.words(all), TEXT_LIMIT),
    subject: redaction.address(page.subject),
    digest: createHash("sha256").update(page.bodies.join("\n")).digest("base64"),
    callType: redaction.words(callType),
    // With no digit in it, it is some word that every page has, and would make all fires one.
    incident: textsOf(values, "incident").find((number) => /[1-9]/.test(number) && !number.includes(GAP)),
    layout,
    suspect: isWildland || isIncomplete || soundsWildland(callType, `${all}\n${overflow}`, source),
  };
  const unread = (reason: string): CadReading => ({ ...read, kind: "unread", reason });

  if (hasSeveralCalls && read.suspect) return unread("it holds more than one call");
  const report = reportOf(page, values, redaction, source);
  if (isClosingReport(all, [page.subject, callType], textsOf(values, "notes"), source))
    return { ...read, kind: "closing", report };
  const lacks = (what: string): CadReading => unread(isIncomplete ? `it is INCOMPLETE, and ${what}` : `it ${what}`);
  if (!mayBeCallType(callType) || (callType.includes(GAP) && !isWildland))
    return lacks("has no call type where one is expected");
  return report
    ? { ...read, kind: isWildland ? "wildland" : "other", report }
    : lacks("does not say where the call is");
}

/** Whether dispatch must be called about it if it comes too late to be taken. */
export function isPressing({ kind, suspect }: CadReading): boolean {
  return kind === "unread" || (kind !== "closing" && suspect);
}

function withoutColon(label: string): string {
  return label.replace(/:\s*$/, "").trim();
}

function asWhole(text: string): string {
  const part = readPart(text);
  return part ? joinParts([part]) : text;
}

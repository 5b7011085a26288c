import type { Handling } from "../../conversation/handling.ts";
import { log } from "../../kernel/operations/log.ts";
import type { Operation } from "../../kernel/operations/operation.ts";
import { alertDispatch, dispatchers, dispatchRooms, tellDesk, tellDispatch } from "../../paging/notices.ts";
import { pageById } from "../../paging/pages.ts";
import { sendChased } from "../../paging/questions/chase.ts";
import { fileReport } from "../smoke/filing.ts";
import { type KnownCall, knownCall, rememberCall } from "./calls.ts";
import type { CadSource } from "./config.ts";
import type { CadCall, CadReading } from "./reading.ts";
import { cautionsOf, changesBetween, needsAnotherOfficer, sendUpdate } from "./updates.ts";

const ACTED: Handling = { outcome: "acted" };
const AGAIN = "The county has dispatched this call AGAIN.";

/**
 * Turns a county's page into a smoke report, an update to one, or something for the dispatchers to see.
 * `completes` is how it was read while a part of it was missing.
 */
export async function takeCadPage(
  op: Operation,
  source: CadSource,
  reading: CadReading,
  completes?: CadReading,
): Promise<Handling> {
  if (reading.kind === "unread") return pageDispatch(op, source, reading, reading.reason);
  const earlier = (completes && (await knownCall(op, source, completes))) ?? (await knownCall(op, source, reading));
  if (reading.kind === "closing") return takeClosing(op, source, reading, earlier);
  // A fire that spreads to a house is given another type, and is the same fire.
  if (reading.kind === "other" && !(reading.incident && earlier)) return takeOther(op, source, reading);
  return (earlier && (await takeRepeat(op, source, reading, earlier))) ?? takeFire(op, source, reading, earlier);
}

async function takeFire(op: Operation, source: CadSource, call: CadCall, earlier?: KnownCall): Promise<Handling> {
  const { page } = await fileReport(op, call.report);
  await rememberCall(op, source, call, { pageId: page.id, report: call.report }, earlier);
  return ACTED;
}

/** Gives undefined if the call must be paged anew instead. */
async function takeRepeat(
  op: Operation,
  source: CadSource,
  call: CadCall,
  earlier: KnownCall,
): Promise<Handling | undefined> {
  const { report, subject, digest, incident } = call;
  const page = await pageById(op, earlier.pageId);
  // With no number to say that two mails are of one call, a subject that is all they differ in says that they are not.
  const isSameBody = digest === earlier.digest;
  if (!incident && isSameBody && !earlier.subjects.includes(subject)) return undefined;
  const isRepeat = isSameBody && earlier.subjects.includes(subject);
  const changes = isRepeat ? [] : changesBetween(earlier.report, report);
  if (changes.length > 0 && !page.closedAt && (await needsAnotherOfficer(op, page, report))) return undefined;

  await log(op, "cad.repeat", `The county ${changes.length > 0 ? "updated" : "repeated"} its call`, page.id);
  await rememberCall(op, source, call, changes.length > 0 ? { pageId: page.id, report } : earlier, earlier);
  if (earlier.isClosed || (page.closedAt && changes.length === 0)) changes.unshift(AGAIN);
  if (changes.length > 0) await sendUpdate(op, page, { before: earlier.report, now: report, changes });
  return page.closedAt ? shown(`Dispatched again after ${page.code} was closed`) : ACTED;
}

async function takeOther(op: Operation, source: CadSource, call: CadCall): Promise<Handling> {
  const { callType, suspect } = call;
  const title = `Not paged: ${callType}`;
  await log(op, "cad.not-wildland", title);
  if (!suspect) return ACTED;
  const variables = { source: source.name, callType, text: textFor(op, call) };
  await tellDispatch(op, { title, priority: "announcement", template: "cad-not-listed", variables });
  return shown(title);
}

/** It closes nothing here: the county's engines may have left a fire that the center's have not. */
async function takeClosing(
  op: Operation,
  source: CadSource,
  reading: CadReading,
  earlier: KnownCall | undefined,
): Promise<Handling> {
  const page = earlier && (await pageById(op, earlier.pageId));
  const title = `Closing report from ${source.name}`;
  await log(op, "cad.closing", title, page?.id);
  if (earlier) await rememberCall(op, source, reading, earlier, earlier);
  if (!page && !reading.suspect) return ACTED;

  const variables = { source: source.name, text: textFor(op, reading), originalCode: page?.code ?? "" };
  const notice = { title, template: "cad-closing", variables: { ...variables, isOpen: !page?.closedAt } };
  if (page?.closedAt) {
    await tellDesk(op, notice);
    return ACTED;
  }
  // A fire that was never paged here is lost if this is misread, so it goes to the dispatchers themselves.
  await (page ? tellDispatch : alertDispatch)(op, { ...notice, priority: "announcement" });
  return shown(title);
}

async function pageDispatch(
  op: Operation,
  source: CadSource,
  reading: CadReading,
  reason: string,
): Promise<Handling> {
  const { page } = await sendChased(op, {
    kind: "cad-unread",
    title: `Unread page from ${source.name}`,
    to: [...(await dispatchers(op)), ...dispatchRooms(op)],
    wording: { template: "cad-unread", variables: { source: source.name, reason, text: textFor(op, reading) } },
  });
  const why = `Not read: ${reason}`;
  return { outcome: "passed-on", referral: { urgency: "alarm", telling: "told", why, pageId: page.id } };
}

function textFor(op: Operation, { report, text }: CadReading): string {
  return [...cautionsOf(op, report), text].join("\n");
}

function shown(why: string): Handling {
  return { outcome: "passed-on", referral: { urgency: "routine", telling: "told", why } };
}

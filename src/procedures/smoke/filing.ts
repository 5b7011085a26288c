import { isDispatcher } from "../../center/actors.ts";
import { messageOf } from "../../kernel/errors.ts";
import { Hook } from "../../kernel/operations/hooks.ts";
import { log } from "../../kernel/operations/log.ts";
import type { Operation } from "../../kernel/operations/operation.ts";
import { Refusal } from "../../kernel/operations/refusal.ts";
import { isOutage } from "../../kernel/store/outages.ts";
import { tellDispatch } from "../../paging/notices.ts";
import type { SentPage } from "../../paging/pages.ts";
import { recordAnswer } from "../../paging/questions/answers.ts";
import { sendChased } from "../../paging/questions/chase.ts";
import { isPerson } from "../../paging/recipients.ts";
import type { Page } from "../../paging/tables.ts";
import { EMPTY_ATLAS } from "../../places/map/atlas.ts";
import { type Draft, draftReport, pagedFor, reportDrafted } from "./draft.ts";
import type { Position } from "./position.ts";
import type { SmokeReport } from "./report.ts";
import { SMOKE_REPORT } from "./report.ts";
import { pageOf, placeOf, radioScriptOf, titleOf } from "./wording.ts";

const BARE =
  "Toneout met an internal error, so only the zone's own audience was paged. No incident was opened and no resource was statused.";

export interface FiledReport extends SentPage {
  readonly warnings: string[];
  readonly radioScript: string;
  readonly next: string | undefined;
  readonly position: Position | undefined;
}

/** A report has been paged. Listeners may add to the draft's warnings, which its filer is about to get. */
export const reportFiled = new Hook<{ readonly draft: Draft; readonly page: Page }>();

/** What other procedures and the map add is never worth the page itself: if one breaks down, the report goes without them. */
export async function fileReport(op: Operation, report: SmokeReport): Promise<FiledReport> {
  try {
    return await op.transaction.undoable(() => pageReport(op, report, []));
  } catch (error) {
    if (error instanceof Refusal || isOutage(error)) throw error;
    await log(op, "smoke-report.bare", `${BARE} The error: ${messageOf(error)}`);
    const listeners = op.listeners.filter(({ hook }) => hook !== reportDrafted && hook !== reportFiled);
    return pageReport({ ...op, listeners, atlas: EMPTY_ATLAS }, report, [BARE]);
  }
}

async function pageReport(op: Operation, report: SmokeReport, warnings: readonly string[]): Promise<FiledReport> {
  const draft = await draftReport(op, report);
  draft.warnings.unshift(...warnings);
  const sent = await sendChased(op, {
    kind: SMOKE_REPORT,
    title: titleOf(placeOf(draft)),
    to: pagedFor(op, draft),
    ...pageOf(draft),
    concernsDispatch: draft.report.fromCounty || !isDispatcher(op.actor),
  });
  const { page } = sent;

  const filedByItsDutyOfficer = draft.recipients.some((r) => r.dutyOfficerOf && isPerson(r, op.actor.id));
  if (op.actor.person && filedByItsDutyOfficer)
    await recordAnswer(op, { page, person: op.actor.person, stance: "yes", note: "filed the report" });
  await reportFiled.run(op, { draft, page });

  const radioScript = radioScriptOf(op, draft);
  if (!isDispatcher(op.actor)) {
    await tellDispatch(op, {
      title: `Radio script for ${page.code}`,
      priority: "announcement",
      template: "report-filed",
      variables: { pageCode: page.code, sender: op.actor.name, warnings: draft.warnings, script: radioScript },
    });
  }
  return { ...sent, warnings: draft.warnings, radioScript, next: draft.next, position: draft.position };
}

import { mapUrl } from "../location/geometry.ts";
import { isDispatcher } from "../operations/actor.ts";
import { Hook } from "../operations/hooks.ts";
import type { Operation } from "../operations/operation.ts";
import { recordAnswer } from "../paging/answers/answers.ts";
import { sendChased } from "../paging/escalation/chase.ts";
import { renderText } from "../paging/media.ts";
import { tellDispatch } from "../paging/notices.ts";
import type { SentPage } from "../paging/pages.ts";
import { isPerson } from "../paging/recipients.ts";
import type { Page } from "../paging/tables.ts";
import { type Draft, draftReport, pagedFor, pageWording, radioWording } from "./draft.ts";
import type { SmokeReport } from "./report.ts";

export interface FiledReport extends SentPage {
  readonly warnings: string[];
  readonly radioScript: string;
  readonly next: string | undefined;
}

/** A report has been paged. Listeners may add to the draft's warnings, which its filer is about to get. */
export const reportFiled = new Hook<{ readonly draft: Draft; readonly page: Page }>();

export async function fileReport(op: Operation, report: SmokeReport): Promise<FiledReport> {
  const draft = await draftReport(op, report);
  const { legal, zone } = draft;
  const place = [zone?.name ?? draft.report.responseZone, draft.report.location || draft.report.legal];
  const sent = await sendChased(op, {
    kind: "smoke-report",
    title: `Smoke report: ${place.filter(Boolean).join(", ")}`,
    to: pagedFor(op, draft),
    wording: pageWording(draft),
    link: legal.kind === "coordinates" ? { label: "Map", url: mapUrl(legal) } : undefined,
  });
  const { page } = sent;

  const filedByItsDutyOfficer = draft.recipients.some((r) => r.dutyOfficerOf && isPerson(r, op.actor.id));
  if (op.actor.person && filedByItsDutyOfficer)
    await recordAnswer(op, page, op.actor.person, "ack", "filed the report");
  await reportFiled.run(op, { draft, page });

  const radioScript = renderText(op, radioWording(draft), "chat");
  if (!isDispatcher(op.actor)) {
    await tellDispatch(op, {
      title: `Radio script for ${page.code}`,
      priority: "announcement",
      template: "report-filed",
      variables: { pageCode: page.code, sender: op.actor.name, warnings: draft.warnings, script: radioScript },
    });
  }
  return { ...sent, warnings: draft.warnings, radioScript, next: draft.next };
}

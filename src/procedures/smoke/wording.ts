import type { Operation } from "../../kernel/operations/operation.ts";
import { oneLine, shorten } from "../../kernel/wording/plain.ts";
import { renderText } from "../../paging/media.ts";
import type { PageDraft } from "../../paging/pages.ts";
import { mapUrl } from "../../places/geometry.ts";
import { describeLegal, readLegal } from "../../places/legal.ts";
import type { Draft } from "./draft.ts";
import { isEstimated } from "./position.ts";

const PLACE_LIMIT = 40;

/** The page, in every medium. A text keeps to the script, so the remarks follow it in a second one. */
export function pageOf(draft: Draft): Pick<PageDraft, "wording" | "sequel" | "link"> {
  const {
    position,
    report: { remarks, hasNoNotes },
  } = draft;
  const variables = { ...scriptFields(draft), notes: draft.notes };
  return {
    wording: { template: "smoke-report", variables, neverCut: ["legal"] },
    sequel:
      remarks && !hasNoNotes
        ? { template: "smoke-remarks", variables: { place: shorten(placeOf(draft), PLACE_LIMIT), remarks } }
        : undefined,
    link: position && { label: isEstimated(position) ? "Map (approximate)" : "Map", url: mapUrl(position) },
  };
}

export function radioScriptOf(op: Operation, draft: Draft): string {
  const { command = "", tactical = "", airToGround = "" } = draft.frequencies;
  const variables = {
    ...scriptFields(draft),
    // Nobody can read a link out.
    legal: draft.report.legal.replace(
      /\b(?:https?:\/\/|geo:)\S+/gi,
      (link) => describeLegal(readLegal(link)) || link,
    ),
    remarks: oneLine(draft.report.remarks),
    command,
    tactical,
    airToGround,
  };
  return renderText(op, { template: "radio-script", variables, neverCut: ["legal"] }, "chat");
}

/** "Estes Park, Panorama Peak" */
export function placeOf({ zoneName, location, report }: Draft): string {
  return [zoneName, location || report.legal].filter(Boolean).join(", ");
}

/** A fire goes by what follows the colon: its place, or its name once it has one. */
export function titleOf(place: string): string {
  return `Smoke report: ${place}`;
}

function scriptFields({
  report,
  zoneName,
  location,
  resources,
  unavailable,
  fromPlan,
}: Draft): Record<string, string | boolean> {
  return {
    responseZone: zoneName,
    location,
    legal: report.legal,
    resources: resources
      .map((name) => (unavailable.has(name) ? `${name} (NOT AVAILABLE: ${unavailable.get(name)})` : name))
      .join(" "),
    fromPlan: fromPlan && resources.length > 0,
    remarks: report.remarks,
  };
}

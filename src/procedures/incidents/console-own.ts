import { anyone } from "../../center/actors.ts";
import type { Choice } from "../../paging/channel.ts";
import { isDecisive } from "../../paging/questions/answers.ts";
import { askedOf, isWaitedFor } from "../../paging/questions/open.ts";
import { answersByPage } from "../../paging/questions/tally.ts";
import { mapUrl } from "../../places/geometry.ts";
import { CALL_OUT } from "../call-outs/tables.ts";
import type { View, Views } from "../contract/view.ts";
import { SEND } from "../resources/reports.ts";
import { SMOKE_REPORT } from "../smoke/report.ts";
import type { FireRow } from "./console-fires.ts";
import { fireAlone, mergedInto } from "./console-fires.ts";
import { incidentOfReport } from "./store.ts";

declare module "../contract/view.ts" {
  interface Views {
    ownPages: OwnPage[];
  }
}

const MOST_SHOWN = 10;
/** The kinds of page that have someone go somewhere. */
const SENDS_PEOPLE: readonly string[] = [SMOKE_REPORT, SEND, CALL_OUT];

/** A page as the person who was sent it needs it, on a phone. */
export interface OwnPage {
  readonly code: number;
  readonly title: string;
  /** As it came by text, without the line that says how to reply. */
  readonly text: string;
  readonly sentAt: Date;
  /** It is being chased, and with them. */
  readonly isUrgent: boolean;
  readonly choices: readonly Choice[];
  /** A yes to it may say when they will be there. */
  readonly takesEta: boolean;
  readonly answer: { readonly isYes: boolean; readonly label: string; readonly arrivesAt: Date | null } | undefined;
  /** As it now stands, which a correction may have changed since the page. */
  readonly fire:
    | (Pick<FireRow, "hazards" | "sizeUp"> & { readonly url: string | undefined; readonly isApproximate: boolean })
    | undefined;
}

/** What waits for the viewer's answer, and the open fires that they have answered. The most pressing come first. */
export const ownPagesView: View<Views["ownPages"]> = {
  may: anyone,

  async read(op) {
    const asked = (await askedOf(op, op.actor)).filter(
      ({ page }) => !page.closedAt && page.content.choices.length > 0,
    );
    const answers = await answersByPage(
      op,
      asked.map(({ page }) => page),
    );
    const rows: OwnPage[] = [];
    for (const one of asked.toReversed()) {
      const { page, question, stance, isRecent } = one;
      if (rows.length === MOST_SHOWN) break;
      const incident = await incidentOfReport(op, page.about ?? page.id);
      const isTheirFire = incident && !incident.closedAt && stance !== "no" && SENDS_PEOPLE.includes(page.kind);
      if (!isRecent && !isTheirFire) continue;
      const arrivesAt = answers.get(page.id)?.find(({ personId }) => personId === op.actor.id)?.arrivesAt ?? null;
      const fire = incident && fireAlone(op, incident, await mergedInto(op, [incident.id]));
      rows.push({
        code: page.code ?? 0,
        title: page.title,
        text: page.content.texts.sms.replace(/\s*\b\d\d:\d\d (?:Reply ACK|Page) \d+$/, ""),
        sentAt: page.createdAt,
        isUrgent: page.priority === "urgent" && isWaitedFor(one),
        choices: page.content.choices,
        takesEta: SENDS_PEOPLE.includes(page.kind),
        answer: isDecisive(stance)
          ? { isYes: stance === "yes", label: question[stance].label, arrivesAt }
          : undefined,
        fire: fire && {
          hazards: fire.hazards,
          sizeUp: fire.sizeUp,
          url: fire.position && mapUrl(fire.position),
          isApproximate: fire.position !== undefined && fire.position.radiusMiles > 0,
        },
      });
    }
    const rank = ({ isUrgent, answer, fire }: OwnPage): number =>
      answer ? (fire && answer.isYes ? 2 : 4) : isUrgent ? 0 : fire ? 1 : 3;
    return rows.sort((a, b) => rank(a) - rank(b));
  },
};

import { log } from "../../kernel/operations/log.ts";
import type { Operation } from "../../kernel/operations/operation.ts";
import { type Deadline, setDeadline } from "../../kernel/queue/deadlines.ts";
import { dispatchers } from "../../paging/notices.ts";
import { closePage, sendPage } from "../../paging/pages.ts";
import { sendChased } from "../../paging/questions/chase.ts";
import { resolveAudience } from "../../paging/recipients.ts";
import { callOutChanged } from "../call-outs/store.ts";
import { incidentsMerged } from "../incidents/merging.ts";
import { holdsChanged } from "../resources/holds.ts";
import { statusesChanged } from "../resources/statusing.ts";
import { type Advice, advise, isNews, type Picture } from "./advice.ts";
import { availableAmong } from "./companies.ts";
import type { CoverageSettings } from "./config.ts";
import { readMemory, remember } from "./memory.ts";
import { BACKFILL, RECALL, readPicture } from "./picture.ts";
import { describeAdvice } from "./wording.ts";

/** Has coverage reviewed right after this operation, so that a page which commits companies does not wait for it. */
export async function reviewSoon(op: Operation): Promise<void> {
  if (op.center.config.coverage) await setDeadline(op, review, "", op.now);
}

export const reviewOnStatus = statusesChanged.on((op, { changes }) =>
  reviewIfAny(
    op,
    changes.map(({ after }) => after.id),
  ),
);
export const reviewOnHold = holdsChanged.on((op, { ids }) => reviewIfAny(op, ids));

async function reviewIfAny(op: Operation, resourceIds: readonly string[]): Promise<void> {
  const companies = op.center.config.coverage?.stations.flatMap((station) => station.companies) ?? [];
  if (resourceIds.some((id) => companies.includes(id))) await reviewSoon(op);
}

export const reviewOnCallOut = callOutChanged.on(async (op, { purpose }) => {
  if (purpose === RECALL || purpose === BACKFILL) await reviewSoon(op);
});

export const reviewOnMerge = incidentsMerged.on(reviewSoon);

/** Works out the advice, and tells the officers if it has changed. */
export const review: Deadline = {
  kind: "coverage.review",
  async fire(op) {
    const settings = op.center.config.coverage;
    if (!settings) return;
    const before = await readMemory(op);
    const picture = await readPicture(op);
    const { advice, short } = advise(settings, picture);

    const noneAvailable = advice[0]?.kind === "none-available";
    if (before.alarmPageId && !noneAvailable) await closePage(op, before.alarmPageId, "a company is available");
    const isAlarm = noneAvailable && !before.alarmPageId;
    const pageId = isNews(before.advice, advice, picture)
      ? await tell(op, settings, picture, advice, isAlarm)
      : undefined;

    const helpIsOut = picture.recall !== "none" || picture.backfill.length > 0;
    await remember(op, {
      advice,
      movedUp: picture.movedUp,
      outlooks: Object.fromEntries(
        picture.working.map(({ key, since, expectedMs }) => [key, { since: since.getTime(), expectedMs }]),
      ),
      exceptions: Object.fromEntries(
        Object.entries(picture.exceptions).filter(([, { until }]) => until > op.now.getTime()),
      ),
      wasShort: short || (helpIsOut && before.wasShort),
      alarmPageId: noneAvailable ? (before.alarmPageId ?? pageId) : undefined,
    });
    const dueAt = nextChangeByClock(settings, picture);
    if (dueAt) await setDeadline(op, review, "", dueAt);
  },
};

/** Gives the id of the page. Dispatch stands in for an audience that comes to nobody. */
async function tell(
  op: Operation,
  settings: CoverageSettings,
  { companies }: Picture,
  advice: readonly Advice[],
  isAlarm: boolean,
): Promise<string> {
  const officers = await resolveAudience(op, settings.notify);
  const to = isAlarm || officers.length === 0 ? [...officers, ...(await dispatchers(op))] : officers;
  const available = availableAmong(companies).length;
  const lines = advice.map((one) => describeAdvice(settings, one));
  const title = `Coverage: ${available} of ${companies.length} companies available`;
  await log(op, "coverage.advised", [`${title}.`, ...lines].join(" "));
  const draft = {
    kind: "coverage",
    title,
    to,
    wording: {
      template: isAlarm ? "coverage-none" : "coverage",
      variables: { available, total: companies.length, lines },
    },
  };
  return (
    await (isAlarm
      ? sendChased(op, draft)
      : sendPage(op, { ...draft, kind: "notice", priority: "announcement", reach: "one" }))
  ).page.id;
}

/** When an incident next becomes long or extended, or an exception runs out. */
function nextChangeByClock({ working, extended }: CoverageSettings, picture: Picture): Date | undefined {
  const times = [
    ...picture.working.flatMap(({ since }) =>
      [working.longerThan, extended.after].map((ms) => since.getTime() + ms),
    ),
    ...Object.values(picture.exceptions).map(({ until }) => until),
  ].filter((time) => time > picture.now.getTime());
  return times.length > 0 ? new Date(Math.min(...times)) : undefined;
}

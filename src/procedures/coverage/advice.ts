import { availableAmong, type Company } from "./companies.ts";
import type { CoverageSettings } from "./config.ts";
import type { Memory } from "./memory.ts";
import { coverDistricts, fillPosts, isMove, reducedPosts } from "./moves.ts";
import { isSamePlace, placeKey } from "./places.ts";

export type Advice =
  | { readonly kind: "none-available" }
  | { readonly kind: "reduced"; readonly posts: readonly { readonly place: string; readonly company: string }[] }
  | { readonly kind: "move"; readonly company: string; readonly from: string; readonly to: string }
  | { readonly kind: "uncovered"; readonly covered: number }
  | { readonly kind: "crowded"; readonly place: string; readonly companies: readonly string[] }
  | { readonly kind: "recall"; readonly incident: string; readonly companies: number; readonly extended: boolean }
  | { readonly kind: "backfill"; readonly untilRecall: boolean }
  | { readonly kind: "release"; readonly neighbours: readonly string[] }
  | { readonly kind: "end-recall" };

/** An incident of any sort that has companies committed to it. */
export interface Working {
  readonly key: string;
  readonly name: string;
  readonly companies: readonly string[];
  readonly since: Date;
  readonly expectedMs: number | undefined;
}

/** All that the advice depends on. */
export interface Picture extends Pick<Memory, "movedUp" | "exceptions" | "wasShort"> {
  readonly now: Date;
  readonly companies: readonly Company[];
  readonly working: readonly Working[];
  readonly recall: "none" | "paged" | "in place";
  /** The neighbours that have been asked, and have neither declined nor been released. */
  readonly backfill: readonly string[];
}

/** What the officers should consider. `short` is whether the stations need help from outside. */
export function advise(settings: CoverageSettings, picture: Picture): { advice: Advice[]; short: boolean } {
  const { recall, backfill, wasShort } = picture;
  const positions = position(settings, picture);
  const thin = positions.some(({ kind }) => kind !== "move");
  const heavy = picture.working.some(({ companies }) => companies.length >= settings.working.companies);
  const recalls = picture.working.flatMap((working) => recallFor(settings, working, picture.now));
  const awaitingRecall = recall === "paged" && (thin || heavy || recalls.length > 0);
  const needsBackfill = awaitingRecall || (heavy && recall === "none") || positions[0]?.kind === "none-available";
  const short = thin || needsBackfill;

  const advice = [...positions, ...crowds(settings, picture)];
  if (settings.recall && recall === "none") advice.push(...recalls.slice(0, 1));
  if (settings.neighbours.length > 0 && needsBackfill && backfill.length === 0)
    advice.push({ kind: "backfill", untilRecall: awaitingRecall || advice.some(({ kind }) => kind === "recall") });
  if (wasShort && !short && backfill.length > 0) advice.push({ kind: "release", neighbours: backfill });
  if (wasShort && !short && recall !== "none" && !heavy && recalls.length === 0)
    advice.push({ kind: "end-recall" });
  return { advice, short };
}

function position(settings: CoverageSettings, { companies, movedUp }: Picture): Advice[] {
  const available = availableAmong(companies);
  if (available.length === 0) return [{ kind: "none-available" }];
  const posts = reducedPosts(settings, companies);
  const { postings, covered } = posts
    ? { postings: fillPosts(available, posts), covered: undefined }
    : coverDistricts(settings, companies, movedUp);
  const moves = postings
    .filter(isMove)
    .map(({ company, to }): Advice => ({ kind: "move", company: company.id, from: company.at.name, to: to.name }));
  if (covered === undefined)
    return [
      { kind: "reduced", posts: postings.map(({ company, to }) => ({ place: to.name, company: company.id })) },
      ...moves,
    ];
  const staffed = settings.stations.filter((station) => station.companies.length > 0);
  return covered < Math.min(settings.districtsAtLeast, staffed.length)
    ? [{ kind: "uncovered", covered }, ...moves]
    : moves;
}

function crowds({ together }: CoverageSettings, { companies, exceptions, now }: Picture): Advice[] {
  return companies.flatMap((first): Advice[] => {
    const place = first.at;
    const there = companies.filter(({ at }) => at && place && isSamePlace(at, place));
    if (!place || there[0] !== first || there.length <= together.atMost) return [];
    const isLiveFire = there.some(({ training }) => training === "live fire");
    const allowed =
      there.every(({ home }) => isSamePlace(home, place)) ||
      (isLiveFire && there.length <= together.atLiveFire && there.some(({ available }) => available)) ||
      (exceptions[placeKey(place.name)]?.until ?? 0) > now.getTime();
    return allowed ? [] : [{ kind: "crowded", place: place.name, companies: there.map(({ id }) => id) }];
  });
}

/** An incident that has already run long needs nobody to have expected it. */
function recallFor({ working, extended }: CoverageSettings, incident: Working, now: Date): Advice[] {
  const { name, companies, since, expectedMs = 0 } = incident;
  const elapsedMs = now.getTime() - since.getTime();
  const isLong =
    companies.length >= working.companies && (expectedMs > working.longerThan || elapsedMs >= working.longerThan);
  const isExtended = companies.length >= extended.companies && Math.max(expectedMs, elapsedMs) >= extended.after;
  return isLong || isExtended
    ? [{ kind: "recall", incident: name, companies: companies.length, extended: isExtended }]
    : [];
}

/** Whether there is new advice, or some no longer holds. Advice that has lapsed by being followed is no news. */
export function isNews(before: readonly Advice[], advice: readonly Advice[], picture: Picture): boolean {
  const without = (some: readonly Advice[], others: readonly Advice[]): Advice[] =>
    some.filter((one) => !others.some((other) => gistOf(other) === gistOf(one)));
  return without(advice, before).length > 0 || without(before, advice).some((gone) => !wasFollowed(gone, picture));
}

function gistOf(advice: Advice): string {
  if (advice.kind === "move") return `move ${advice.company} ${advice.to}`;
  if (advice.kind === "reduced") return `reduced ${advice.posts.length}`;
  if (advice.kind === "uncovered") return `uncovered ${advice.covered}`;
  return advice.kind === "crowded" ? `crowded ${placeKey(advice.place)}` : advice.kind;
}

function wasFollowed(advice: Advice, { companies, recall, backfill }: Picture): boolean {
  switch (advice.kind) {
    case "move":
      return companies.some(({ id, at }) => id === advice.company && at?.name === advice.to);
    case "recall":
      return recall !== "none";
    case "end-recall":
      return recall === "none";
    case "backfill":
      return backfill.length > 0;
    case "release":
      return backfill.length === 0;
    default:
      return advice.kind === "crowded";
  }
}

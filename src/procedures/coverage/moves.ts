import { type AvailableCompany, availableAmong, type Company } from "./companies.ts";
import type { CoverageSettings, Post, Station } from "./config.ts";
import { isSamePlace, milesFrom, stationAt, toPlace } from "./places.ts";

/** More than any distance, so that a shorter drive never costs an extra move. */
const COST_OF_A_MOVE = 10_000;

/** Where a company should be. It may be there already. */
interface Posting {
  readonly company: AvailableCompany;
  readonly to: Post;
}

/** The posts to be held, if so few companies are available that the center has a plan for it. */
export function reducedPosts(settings: CoverageSettings, companies: readonly Company[]): Post[] | undefined {
  const { length } = availableAmong(companies);
  const plan = length < companies.length ? settings.reduced.find((posts) => posts.length === length) : undefined;
  return plan?.map((name) => toPlace(settings, name));
}

/** One company to each post: with the fewest moves and, among those ways, the fewest miles. */
export function fillPosts(companies: readonly AvailableCompany[], [to, ...others]: readonly Post[]): Posting[] {
  if (!to) return [];
  const ways = companies.map((company) => [
    { company, to },
    ...fillPosts(
      companies.filter((c) => c !== company),
      others,
    ),
  ]);
  return cheapest(ways, (way) => way.reduce((sum, posting) => sum + costOf(posting), 0)) ?? [];
}

/**
 * Fills each station that training has emptied, and then others until enough districts are covered, from stations
 * that have two companies. One that moved up earlier and is no longer needed there is sent back.
 */
export function coverDistricts(
  settings: CoverageSettings,
  companies: readonly Company[],
  movedUp: readonly string[],
): { postings: Posting[]; covered: number } {
  const available = availableAmong(companies);
  const places = new Map(available.map((company) => [company, company.at]));
  const at = (place: Post): AvailableCompany[] =>
    available.filter((company) => isSamePlace(places.get(company) ?? company.at, place));
  const covered = (): number => settings.stations.filter((station) => at(station).length > 0).length;

  const free = available.filter(({ training }) => !training);
  for (const company of free.filter(({ id }) => movedUp.includes(id))) {
    const holdsAStation = stationAt(settings, company.at) && at(company.at).length === 1;
    if (!holdsAStation || at(company.home).length > 0) places.set(company, company.home);
  }

  const isTraining = (station: Station): boolean =>
    companies.some(({ home, training }) => home === station && training);
  for (const station of byNeed(settings, available, isTraining)) {
    if (at(station).length > 0 || (!isTraining(station) && covered() >= settings.districtsAtLeast)) continue;
    const spare = free.filter((company) => {
      const place = places.get(company) ?? company.at;
      return stationAt(settings, place) && at(place).length > 1;
    });
    // A station's first company is the one that stays.
    const sent = cheapest(spare.toReversed(), (company) => costOf({ company, to: station }));
    if (sent) places.set(sent, station);
  }
  return { postings: [...places].map(([company, to]) => ({ company, to })), covered: covered() };
}

/** Stations that someone already holds, then those emptied by training, then those that the reduced plans favour. */
function byNeed(
  settings: CoverageSettings,
  available: readonly AvailableCompany[],
  isTraining: (station: Station) => boolean,
): Station[] {
  const favoured = settings.reduced.flat().map((name) => toPlace(settings, name));
  const tests = [
    (station: Station) => available.some(({ at }) => isSamePlace(at, station)),
    isTraining,
    (station: Station) => favoured.some((post) => isSamePlace(post, station)),
    () => true,
  ];
  const rank = (station: Station): number => tests.findIndex((test) => test(station));
  return settings.stations.toSorted((a, b) => rank(a) - rank(b));
}

export function isMove({ company, to }: Posting): boolean {
  return !isSamePlace(company.at, to);
}

function costOf(posting: Posting): number {
  const { company, to } = posting;
  if (!isMove(posting)) return 0;
  return COST_OF_A_MOVE + (isSamePlace(company.home, to) ? 0 : milesFrom(company.at, to));
}

/** The first of those that cost least. */
function cheapest<T>(options: readonly T[], cost: (option: T) => number): T | undefined {
  const costs = options.map(cost);
  return options[costs.indexOf(Math.min(...costs))];
}

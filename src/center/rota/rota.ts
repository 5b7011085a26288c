import type { Period } from "../../kernel/clock.ts";
import { DAY, includes } from "../../kernel/clock.ts";
import type { Center } from "../center.ts";
import type { Person } from "../people.ts";
import { DISPATCH, dutiesOf, personTitled, unfitFor } from "./duties.ts";
import type { Leave, Shift } from "./tables.ts";

declare module "../../kernel/operations/operation.ts" {
  interface Setup {
    readonly rota: Rota;
  }
}

/** How much of its past the rota in force holds. A typed naming is weighed against that. */
export const ROTA_MEMORY_MS = 2 * DAY;

export const NEVER = new Date("9999-01-01");

export interface StaffedShift extends Shift {
  /** Undefined if it names nobody who is listed, or someone who cannot have the duty. */
  readonly person: Person | undefined;
}

/** A time for which someone has a duty without a break. */
export interface Stint extends Period {
  readonly person: Person;
}

/** Who is meant to have each duty, and when. It is held in memory, so that a page does not wait to learn who gets it. */
export class Rota {
  readonly leave: readonly Leave[];
  readonly #center: Center;
  /** Of two that overlap, the one that counts comes first. */
  readonly #shifts = new Map<string, StaffedShift[]>();

  /** The same, by a duty and the number of a day on which they run. */
  readonly #byDay = new Map<string, StaffedShift[]>();

  constructor(center: Center, shifts: readonly Shift[] = [], leave: readonly Leave[] = []) {
    this.leave = leave;
    this.#center = center;
    const rank = ({ source }: Shift): number => Number(source === "calendar");
    const inOrder = shifts.toSorted((a, b) => rank(a) - rank(b) || b.id - a.id);
    for (const duty of dutiesOf(center)) {
      const own = inOrder.filter((shift) => shift.duty === duty.id);
      const titles = new Set(own.flatMap(({ title }) => title ?? []));
      const titled = new Map([...titles].map((title) => [title, personTitled(center, duty, title)]));
      const staffed = own.map((shift) => {
        const person = shift.title === null ? center.person(shift.personId) : titled.get(shift.title);
        return { ...shift, person: person && !unfitFor(duty, person) ? person : undefined };
      });
      this.#shifts.set(duty.id, staffed);
      for (const shift of staffed)
        for (let day = dayOf(shift.from); day <= dayOf(shift.until); day++)
          this.#byDay.get(`${duty.id} ${day}`)?.push(shift) ?? this.#byDay.set(`${duty.id} ${day}`, [shift]);
    }
  }

  shiftsOf(duty: string): readonly StaffedShift[] {
    return this.#shifts.get(duty) ?? [];
  }

  isOnLeave(personId: string, at: Date): boolean {
    return this.leave.some((one) => one.personId === personId && includes(one, at));
  }

  /** The person who should have a duty or, while they are on leave, whoever covers for them and can. */
  selfOrCover(duty: string, person: Person | undefined, at: Date): Person | undefined {
    if (!person || !this.isOnLeave(person.id, at)) return person;
    const covers = this.leave.flatMap(
      (one) => (one.personId === person.id && includes(one, at) && this.#center.person(one.coverId)) || [],
    );
    const what = dutiesOf(this.#center).find(({ id }) => id === duty);
    return covers.find((cover) => what && !unfitFor(what, cover) && !this.isOnLeave(cover.id, at));
  }

  /** Who has a duty at a moment, leave allowed for. */
  holdersOf(duty: string, at: Date): Person[] {
    const present = this.#scheduled(duty, at).flatMap((person) => this.selfOrCover(duty, person, at) ?? []);
    return duty === DISPATCH ? [...new Set(present)] : present.slice(0, 1);
  }

  /** Whether a duty passes to someone else within a period, or as it ends. Leave is no hand-over, since it is why people are named. */
  hasHandedOver(duty: string, period: Period): boolean {
    const [first] = this.#scheduled(duty, period.from);
    return edgesOf(this.shiftsOf(duty), period).some((at) => this.#scheduled(duty, at)[0] !== first);
  }

  /** When a shift or someone's leave next begins or ends. */
  nextChange(since: Date): Date | undefined {
    return edgesOf([...[...this.#shifts.values()].flat(), ...this.leave], { from: since, until: NEVER })[0];
  }

  /** A period, cut wherever the holders of these duties may change. */
  slices(duties: readonly string[], { from, until }: Period): Period[] {
    const edges = edgesOf([...duties.flatMap((duty) => this.shiftsOf(duty)), ...this.leave], { from, until });
    const cuts = [from, ...edges.filter((at) => at < until)];
    return cuts.map((at, index) => ({ from: at, until: cuts[index + 1] ?? until }));
  }

  /** What the shifts of a duty come to, once covers and leave are allowed for. */
  stintsOf(duty: string, period: Period): Stint[] {
    const stints: Stint[] = [];
    for (const slice of this.slices([duty], period)) {
      for (const person of this.holdersOf(duty, slice.from)) {
        const last = stints.findLastIndex((stint) => stint.person === person);
        const earlier = stints[last];
        if (earlier && +earlier.until === +slice.from) stints[last] = { ...earlier, until: slice.until };
        else stints.push({ ...slice, person });
      }
    }
    return stints;
  }

  #scheduled(duty: string, at: Date): Person[] {
    return (this.#byDay.get(`${duty} ${dayOf(at)}`) ?? []).flatMap((shift) =>
      shift.person && includes(shift, at) ? [shift.person] : [],
    );
  }
}

/** The beginnings and ends that come after the start of `within` and no later than its end, in order. */
function edgesOf(periods: readonly Period[], within: Period): Date[] {
  const [first, last] = [within.from.getTime(), within.until.getTime()];
  const edges = periods
    .flatMap(({ from, until }) => [from.getTime(), until.getTime()])
    .filter((ms) => first < ms && ms <= last);
  return [...new Set(edges)].sort((a, b) => a - b).map((ms) => new Date(ms));
}

function dayOf(at: Date): number {
  return Math.floor(at.getTime() / DAY);
}

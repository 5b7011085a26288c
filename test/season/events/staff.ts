import { HOUR, MINUTE } from "../../../src/kernel/clock.ts";
import { DISPATCHERS, PEOPLE, UNITS } from "../center.ts";
import type { Season } from "../season.ts";

/** A unit's duty passes to its other officer: by a text, by a shift on the rota, or because of leave. */
export function handOver({ dice: all, people, view, desk, clock }: Season) {
  const dice = all.for("hand-overs");
  const { id: unit, officers } = dice.pick(UNITS);
  const outgoing = view.dutyOfficers.get(unit) ?? officers[0];
  const incoming = officers.find((id) => id !== outgoing);
  const from = new Date(clock.at + dice.between(1, 30) * MINUTE);
  const until = new Date(from.getTime() + dice.between(2, 12) * HOUR);
  const ways = [
    () => people.get(outgoing).writes(`fdo ${incoming}`, { means: [] }),
    () => people.get(dice.pick(DISPATCHERS)).writes(`fdo ${unit} ${incoming}`, { means: [] }),
    () => desk.request("POST", "/shifts", { duty: unit, person: incoming, from, until }),
    () => desk.request("POST", "/leave", { person: outgoing, from, until, cover: incoming }),
  ];
  return dice.pick(ways)();
}

/** Someone gets a new number, or is taken off the list for some hours. Either way they go on texting. */
export function editPerson({ dice: all, people, desk, agenda, clock }: Season) {
  const dice = all.for("edits");
  const anyone = PEOPLE.map(({ id }) => id).filter((id) => id !== DISPATCHERS[0]);
  const neededAtNight = UNITS.flatMap(({ leads, county }) => [...leads, county]);
  const person = people.get(dice.pick(dice.pick([anyone, neededAtNight])));
  const { listing, numbers } = person;
  const edit = (changes: object, then: () => void) => {
    listing.changedAt = clock.at;
    return desk.request("PATCH", `/people/${person.id}`, changes, () => {
      listing.changedAt = clock.at;
      then();
    });
  };
  if (listing.isRemoved) return;
  if (dice.chance(0.4)) return edit({ sms: numbers[1] }, () => numbers.reverse());
  listing.isRemoved = true;
  const restore = () => edit({ active: true }, () => Object.assign(listing, { isRemoved: false }));
  return edit({ active: false }, () => agenda.after(dice.between(1, 6) * HOUR, restore));
}

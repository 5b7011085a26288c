import { HOUR } from "../../../src/kernel/clock.ts";
import { AGENCIES } from "../center.ts";
import { fact } from "../facts.ts";
import type { Season } from "../season.ts";

const TRIP = { departed: "en-route", arrived: "on-scene", released: "returning", home: "in-quarters" };

/** Another center orders an engine. Whoever accepts it goes, and is home the same day or the next. */
export function placeOrder(season: Season, incident: string, requestNumber: string) {
  const { desk, view, agenda } = season;
  const body = { requestNumber, incident, kind: "engine", type: 6, backfill: "authorized" };
  return desk.request("POST", "/orders", body, ({ order: { id } }) => {
    view.orders.set(id, { state: "offering", timeline: [] });
    const goIfFilled = () => {
      const order = view.orders.get(id);
      if (order.state === "offering") agenda.after(HOUR, goIfFilled);
      if (order.state === "filled") travel(season, order);
    };
    agenda.after(HOUR, goIfFilled);
  });
}

function travel({ dice: all, agenda, people, desk }: Season, { incident, filledBy, holder: { code } }) {
  const dice = all.for(incident);
  const { contacts, engine } = AGENCIES.find(({ id }) => id === filledBy);
  const chief = people.get(dice.pick(contacts));
  const roster = `roster ${code} Boss One ENGB; Hand Two FFT2; Hand Three FFT2; travel leaving now`;
  agenda.after(0, () => chief.writes(roster, { means: [] }));
  const leg = dice.between(1, 3) * HOUR;
  Object.entries(TRIP).forEach(([word, status], i) => {
    const [text, means] = [`assignment ${code} ${word}`, [fact.status(engine, status)]];
    // A text can come too late to be acted on, and an engine that is never home would leave the list for good.
    agenda.after((i + 1) * leg, () => (word === "home" ? desk.runs(text, means) : chief.writes(text, { means })));
  });
}

/** An agency says whether its engine may be ordered, if that has changed. */
export function stateAvailability({ dice, people, view }: Season, { id, contacts, engine }) {
  const level = dice.for(id).chance(0.85) ? "national" : "unavailable";
  if (view.board.get(engine).availability === level) return;
  return people.get(contacts[0]).writes(`avail ${engine} ${level}`, { means: [] });
}

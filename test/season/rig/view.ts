import type { Host } from "./host.ts";
import type { Journal } from "./journal.ts";

/** What the public API shows, as a dispatcher at the console would last have seen it. */
export class View {
  /** The resources, by id. */
  board = new Map();
  /** The same, one look earlier. */
  boardBefore = new Map();
  inService = true;
  /** By unit. */
  dutyOfficers = new Map<string, string>();
  /** The orders to keep looking at, by id. */
  readonly orders = new Map();
  readonly #host: Host;
  readonly #journal: Journal;
  #linesRead = -1;

  constructor(host: Host, journal: Journal) {
    this.#host = host;
    this.#journal = journal;
  }

  async refresh() {
    this.boardBefore = this.board;
    const linesWritten = this.#journal.lines.length;
    if (!this.#host.isWell || (linesWritten === this.#linesRead && !this.#isOffering)) return;
    this.#linesRead = linesWritten;
    const [{ resources }, day] = await Promise.all([this.#host.get("/resources"), this.#host.get("/day")]);
    this.board = new Map(resources.map((resource) => [resource.id, resource]));
    this.inService = day.inService;
    this.dutyOfficers = new Map(day.units.map(({ id, dutyOfficer }) => [id, dutyOfficer]));
    for (const [id, { state }] of this.orders)
      if (state === "offering") this.orders.set(id, (await this.#host.get(`/orders/${id}`)).order);
  }

  get #isOffering(): boolean {
    return [...this.orders.values()].some(({ state }) => state === "offering");
  }

  /** The resources that are on a fire, or on their way to it. */
  crewsOn(code: string | number) {
    return [...this.board.values()].filter(
      (resource) => isCommitted(resource) && resource.incident === Number(code),
    );
  }
}

export function isCommitted({ status }): boolean {
  return ["dispatched", "en-route", "on-scene"].includes(status);
}

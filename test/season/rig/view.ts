import type { Host } from "./host.ts";
import { follow, type Journal } from "./journal.ts";

const MAY_CHANGE_THE_DAY = /duty officer|api > |MENDED/i;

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
  readonly #newLines: () => { text: string }[];

  constructor(host: Host, journal: Journal) {
    this.#host = host;
    this.#newLines = follow(journal.lines);
  }

  /** Asking costs more than most steps do, so it asks only for what may have changed. */
  async refresh(hasAnyoneActed: boolean) {
    this.boardBefore = this.board;
    if (!this.#host.isWell) return;
    const news = this.#newLines();
    const isFirst = this.board.size === 0;
    if (isFirst || hasAnyoneActed) {
      const { resources } = await this.#host.get("/resources");
      this.board = new Map(resources.map((resource) => [resource.id, resource]));
    }
    if (isFirst || news.some(({ text }) => MAY_CHANGE_THE_DAY.test(text))) {
      const { inService, units } = await this.#host.get("/day");
      this.inService = inService;
      this.dutyOfficers = new Map(units.map(({ id, dutyOfficer }) => [id, dutyOfficer]));
    }
    for (const [id, { state }] of news.length > 0 ? this.orders : [])
      if (state === "offering") this.orders.set(id, (await this.#host.get(`/orders/${id}`)).order);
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

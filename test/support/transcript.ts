import { expect } from "vitest";

/**
 * Every message that has arrived and that the test has not yet accounted for. A place is written
 * `fdo` (a text), `voice:fdo`, `slack:fdo`, `discord:fdo`, `email:fdo`, `slack:#dispatch`,
 * `discord:#leaders` or `email:paging-failed@example.org`.
 */
export class Transcript {
  #unread = [];
  #config;

  constructor(wire, config) {
    this.#config = config;
    wire.on("arrival", (arrival) => this.#unread.push({ ...arrival, place: this.#placeOf(arrival) }));
  }

  /** Accounts for the oldest message at `place` that matches. */
  take(place, pattern) {
    const found = this.#unread.find((arrival) => arrival.place === place && matches(arrival, pattern));
    if (!found) expect.fail(`${place} did not get ${pattern}.\n${this.#describe()}`);
    this.#unread.splice(this.#unread.indexOf(found), 1);
    return found;
  }

  /** Accounts for every message that matches, in the order that they arrived. */
  takeAll(pattern) {
    const found = this.#unread.filter((arrival) => matches(arrival, pattern));
    this.#unread = this.#unread.filter((arrival) => !found.includes(arrival));
    return found;
  }

  expectEmpty() {
    if (this.#unread.length > 0) expect.fail(`Nobody expected these.\n${this.#describe()}`);
  }

  #describe() {
    const lines = this.#unread.map(({ place, text }) => `  ${place}: ${JSON.stringify(text.slice(0, 400))}`);
    return `Unaccounted for:\n${lines.join("\n") || "  nothing"}`;
  }

  #placeOf({ channel, address }) {
    const { people, groups, dispatch } = this.#config();
    const person = people.find((candidate) => candidate[channel] === address);
    const room = Object.entries({ ...groups, dispatch }).find(([, ids]) => Object.values(ids).includes(address));
    const who = person?.id ?? (room ? `#${room[0]}` : address);
    return channel === "sms" ? who : `${channel}:${who}`;
  }
}

function matches({ text }, pattern) {
  return typeof pattern === "string" ? text === pattern : pattern.test(text);
}

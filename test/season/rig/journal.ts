import { DISPATCH_ROOM, DISPATCHERS, PAGING_FAILED, RULES } from "../center.ts";
import type { Clock, Moment } from "./clock.ts";

/** Something that a person sent in. */
export interface Sent extends Moment {
  readonly from: string;
  readonly address?: string;
  readonly via: "sms" | "slack" | "voice" | "api";
  /** A key or a button has none. */
  readonly text?: string;
  /** All that its writer would have it put on record, in the words of `facts.ts`. */
  readonly means: readonly string[];
  /** Its writer was not told that it had failed. */
  wentThrough: boolean;
}

/** Something that reached a person, a room or a mailbox. */
export interface Heard extends Moment {
  readonly to: string;
  readonly channel: string;
  readonly text: string;
  /** The same for each repeat of one send, where the wire shows that. */
  readonly delivery?: string;
}

/** What Toneout told the center's webhook, as docs/channels.md describes it. */
export interface Published extends Moment {
  readonly type: string;
  readonly page?: { code: string; kind: string; title: string; urgent: boolean; text: string };
  readonly answer?: { person: string; verdict: "ack" | "unable" };
  readonly incident?: { code: number; place: string };
  readonly change?: string;
}

export interface Fault extends Moment {
  readonly kind: string;
}

const TIME = new Intl.DateTimeFormat("en-GB", {
  timeZone: RULES.timeZone,
  dateStyle: "medium",
  timeStyle: "medium",
});

/** All that has happened in a season, as seen from outside Toneout. The checks read it. */
export class Journal {
  readonly sent: Sent[] = [];
  readonly heard: Heard[] = [];
  readonly published: Published[] = [];
  readonly faults: Fault[] = [];
  /** The same as one conversation, for people to read. */
  readonly lines: { at: number; text: string }[] = [];
  readonly #clock: Clock;
  readonly #onLine: (line: string) => void;

  constructor(clock: Clock, onLine: (line: string) => void) {
    this.#clock = clock;
    this.#onLine = onLine;
  }

  note(what: string) {
    const { at } = this.#clock;
    const text = `${TIME.format(at)}  ${what.replaceAll("\n", " / ")}`;
    this.lines.push({ at, text });
    this.#onLine(text);
  }

  send(message: Omit<Sent, keyof Moment>): Sent {
    const { from, via, text = "(a key or a button)", means } = message;
    this.note(`${from} > ${via}: ${text}  [means: ${means.join("; ") || "nothing to record"}]`);
    return this.#add(this.sent, message);
  }

  hear(message: Omit<Heard, keyof Moment>): Heard {
    this.note(`    ${message.to} < ${message.channel}: ${message.text}`);
    return this.#add(this.heard, message);
  }

  publish({ type, data }) {
    this.#add(this.published, { type, ...data });
  }

  fault(kind: string, detail: string) {
    this.note(`FAULT ${kind}: ${detail}`);
    this.#add(this.faults, { kind });
  }

  /** The smoke report of the fire with this name, once there is one. */
  reportOf(name: string): Published | undefined {
    return this.published.findLast((event) => isReport(event) && event.page.title.endsWith(`, ${name}`));
  }

  closingOf(code: string | number): Published | undefined {
    return this.published.findLast(({ change, incident }) => change === "closed" && incident.code === Number(code));
  }

  #add<T>(list: T[], entry: object): T {
    list.push({ ...entry, ...this.#clock.moment } as T);
    return list.at(-1);
  }
}

export function isReport({ type, page }: Published): boolean {
  return type === "page.sent" && page.kind === "smoke-report";
}

/** "Elk Ridge", of the page titled "Smoke report: Estes Park, Elk Ridge". */
export function fireIn(title: string): string {
  return title.split(", ").at(-1);
}

export function isForDispatch({ to }: Heard): boolean {
  return [...DISPATCHERS, DISPATCH_ROOM, PAGING_FAILED].includes(to);
}

/** The entries from a moment on. */
export function since<T extends Moment>(entries: readonly T[], { at }: Pick<Moment, "at">): T[] {
  return entries.slice(entries.findLastIndex((entry) => entry.at < at) + 1);
}

/** Gives a function that returns the entries added since it was last called. */
export function follow<T>(entries: readonly T[]): () => T[] {
  let read = 0;
  return () => {
    const fresh = entries.slice(read);
    read = entries.length;
    return fresh;
  };
}

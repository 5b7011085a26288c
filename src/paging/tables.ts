import type { Generated, JSONColumnType, Selectable } from "kysely";
import type { ChannelName, Medium } from "../kernel/channels.ts";
import type { Via } from "../kernel/operations/actor.ts";
import type { Wording } from "../kernel/wording/templates.ts";
import type { Choice, Link } from "./channel.ts";

/** Urgent pages go first. Routine ones wait until the carrier is idle, and their failures wait for the digest. */
export type Priority = "urgent" | "announcement" | "routine";
export type RecipientKind = "person" | "room" | "address";
/** What someone has said to a page. "heard" is that they have it and no more, and "unread" is words not yet understood. */
export type Stance = "yes" | "no" | "heard" | "unread";
/** Which of a page's two lists an answer is in. */
export type Verdict = "ack" | "unable";

export const DELIVERY_STATES = ["queued", "sending", "sent", "delivered", "failed", "cancelled"] as const;
export type DeliveryState = (typeof DELIVERY_STATES)[number];

export interface PageContent {
  readonly texts: Readonly<Record<Medium, string>>;
  readonly choices: readonly Choice[];
  readonly link?: Link;
  readonly table?: boolean;
  /** It goes to each person by one channel, and by another only if that does not work. */
  readonly isByOneChannel?: boolean;
  /** Nobody but its recipient may read it. */
  readonly isPrivate?: boolean;
  /** A second text, for what the first has no room for. */
  readonly sequel?: Wording;
  /** How many must say yes, where one is not enough. */
  readonly needed?: number;
  /** Dispatch did not send it, but must hear how it is answered and whom it misses. */
  readonly concernsDispatch?: boolean;
  /** For a machine: what is sent in place of any wording. */
  readonly payload?: string;
  /** Set if it answers a mail: the Message-IDs of that mail's thread, ending with its own. */
  readonly thread?: readonly string[];
}

export interface DutyOfficer {
  readonly personId: string;
  readonly unitId: string;
}

interface PagesTable {
  id: string;
  /** Null for a notice, which takes no answer. */
  code: number | null;
  kind: string;
  priority: Priority;
  title: string;
  content: JSONColumnType<PageContent>;
  /** Null when it was sent by the API token or by Toneout. */
  senderId: string | null;
  senderName: string;
  /** Those whose acknowledgement the page waits for. */
  dutyOfficers: JSONColumnType<readonly DutyOfficer[]>;
  /** The page that this one corrects, stands down or follows from. */
  about: string | null;
  /** Signs the answer links of its emails. */
  secret: string;
  createdAt: Date;
  escalatedAt: Date | null;
  closedAt: Date | null;
}

interface DeliveriesTable {
  id: Generated<number>;
  pageId: string;
  recipientKind: RecipientKind;
  recipientId: string;
  recipientName: string;
  channel: ChannelName;
  address: string;
  /** Lower goes first. See RANK. */
  rank: number;
  segments: number;
  state: DeliveryState;
  reason: string | null;
  /** A line above the page for this recipient alone or, in a revision, the status below it. */
  note: string | null;
  /** The provider's id of the message that this row updates or stops. Such a row is no delivery of its own. */
  revises: string | null;
  /** The page whose texts must all have been tried before this one is due. */
  follows: string | null;
  /** Who has it or last tried it or, while it is queued, who is to try next. Null is whoever is in use. */
  provider: string | null;
  /** The providers that have refused it, or that it is not for. */
  barred: Generated<string[]>;
  providerId: string | null;
  attempts: Generated<number>;
  /** Attempts up to this one were accepted and then failed, so no late word can make them sent. */
  refuted: Generated<number>;
  /** How many attempts ended with no way to know whether they went. */
  doubts: Generated<number>;
  /** Cancelled once it had left: not to be tried again. */
  unwanted: Generated<boolean>;
  /** How its failure is to be reported to the paging-failed list. */
  report: "now" | "digest" | "done" | null;
  createdAt: Date;
  dueAt: Date;
  expiresAt: Date;
  /** On the database's clock. A send whose lease runs out belonged to a process that died. */
  leaseUntil: Date | null;
  sentAt: Date | null;
  /** When to ask the provider what became of it, if no receipt has come by then. */
  checkAt: Date | null;
}

export interface OptOut {
  number: string;
  at: Date;
  /** Where they opted out, if that is known. */
  provider: string | null;
  /**
   * "presumed": that provider may not have taken the word so, and it alone may be tried, since it refuses if it did.
   * "there": they have since opted in at another, and only that one still refuses.
   */
  extent: "all" | "presumed" | "there";
}

interface AnswersTable {
  pageId: string;
  personId: string;
  personName: string;
  stance: Stance;
  /** Null for a reply that settles nothing. */
  verdict: Verdict | null;
  arrivesAt: Date | null;
  note: string | null;
  /** The person themselves, or the dispatcher who answered for them. */
  byId: string;
  byName: string;
  via: Via;
  at: Date;
}

declare module "../kernel/store/tables.ts" {
  interface Tables {
    pages: PagesTable;
    deliveries: DeliveriesTable;
    answers: AnswersTable;
    optOuts: OptOut;
    /** A provider that has failed. Until `restsUntil`, another is tried first. */
    outages: { provider: string; reason: string; restsUntil: Date; noticeId: string | null };
    /** `clearAt` is when the carrier should have passed on every text handed over so far. */
    lanes: { channel: ChannelName; clearAt: Date; turn: number };
  }
}

export type Page = Selectable<PagesTable>;
export type Delivery = Selectable<DeliveriesTable>;
export type Answer = Selectable<AnswersTable>;

/** The `tail` is the texts of a large page beyond its first few, which a later page overtakes. */
export const RANK = { dutyOfficer: 0, urgent: 1, announcement: 2, tail: 3, routine: 4 } as const;

type Progress = Pick<Delivery, "state" | "reason">;

export function wasSent(delivery: Progress): boolean {
  return (delivery.state === "sent" && !isHeld(delivery)) || delivery.state === "delivered";
}

/** Its provider has taken it, and says that it has not yet passed it on. */
export function isHeld({ state, reason }: Progress): boolean {
  return state === "sent" && reason !== null;
}

export function isPending(delivery: Progress): boolean {
  return delivery.state === "queued" || delivery.state === "sending" || isHeld(delivery);
}

/** Whether a miss is reported at once. A report is itself a notice, so reporting those could go round for ever. */
export function isPressing({ priority, kind }: Page): boolean {
  return priority !== "routine" && kind !== "notice";
}

export const PAGE_COLUMNS = [
  "id",
  "code",
  "kind",
  "priority",
  "title",
  "content",
  "senderId",
  "senderName",
  "dutyOfficers",
  "about",
  "secret",
  "createdAt",
  "escalatedAt",
  "closedAt",
] as const;

export const ANSWER_COLUMNS = [
  "pageId",
  "personId",
  "personName",
  "stance",
  "verdict",
  "arrivesAt",
  "note",
  "byId",
  "byName",
  "via",
  "at",
] as const;

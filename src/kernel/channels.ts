/** Which of a page's wordings a channel carries. */
export type Medium = "sms" | "voice" | "chat" | "email";

interface Traits {
  /** In a sentence: "by text". */
  readonly word: string;
  /** By itself, in the console. */
  readonly label: string;
  readonly medium: Medium;
  /** The most requests open at once, across all processes. */
  readonly openRequests: number;
  /** After this many attempts that may have gone, it is reported instead of being repeated. */
  readonly mostDoubts?: number;
  /** Few centers use it, so it is not mentioned where it is off. */
  readonly isExtra?: boolean;
  /** Anyone with a scanner can read it. */
  readonly isPublic?: boolean;
}

const TABLE = {
  // Texts, calls and checks on receipts share Twilio's 100 requests.
  sms: { word: "text", label: "Text", medium: "sms", openRequests: 85 },
  voice: { word: "call", label: "Call", medium: "voice", openRequests: 10 },
  slack: { word: "Slack", label: "Slack", medium: "chat", openRequests: 10 },
  discord: { word: "Discord", label: "Discord", medium: "chat", openRequests: 10 },
  // Microsoft 365 allows three connections.
  email: { word: "email", label: "Email", medium: "email", openRequests: 3, mostDoubts: 3 },
  pushover: { word: "Pushover", label: "Pushover", medium: "chat", openRequests: 2, isExtra: true },
  pager: {
    word: "pager",
    label: "Pager",
    medium: "chat",
    openRequests: 3,
    mostDoubts: 3,
    isExtra: true,
    isPublic: true,
  },
  webhook: { word: "webhook", label: "Webhooks", medium: "chat", openRequests: 20, isExtra: true },
} as const satisfies Record<string, Traits>;

export type ChannelName = keyof typeof TABLE;

/** The ways out. Each has a lane of its own in the queue. */
export const CHANNELS = Object.keys(TABLE) as [ChannelName, ...ChannelName[]];
export const TRAITS: Readonly<Record<ChannelName, Traits>> = TABLE;

/** What an operation may know of a channel that is set up. */
export interface ChannelSetup {
  readonly takesAnswers: boolean;
  /** The first is used while it works, and any other stands by. */
  readonly providers: readonly string[];
  /** The number that each provider sends from, where it has just one. */
  readonly numbers: Readonly<Record<string, string | undefined>>;
  /** Its provider can be asked what became of a message. */
  readonly isPolled: boolean;
  /** An urgent message goes on sounding until it is stopped. */
  readonly repeats: boolean;
  readonly segmentsPerSecond: number | undefined;
}

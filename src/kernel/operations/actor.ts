import type { ChannelName } from "../channels.ts";

/** The surface by which something came in. */
export type Via = ChannelName | "api" | "console" | "timer";

/** Who is doing something, and by which surface. The layers above add what they know of them, by declaration merging. */
export interface Actor {
  readonly id: string;
  readonly name: string;
  readonly via: Via;
}

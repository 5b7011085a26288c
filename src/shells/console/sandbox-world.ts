import type { ChannelName } from "../../kernel/channels.ts";

/** What the sandbox tells its panel in the console. */
export interface SandboxWorld {
  readonly people: readonly { id: string; name: string; ways: readonly ("as" | "slack" | "discord")[] }[];
  readonly providers: readonly { name: string; broken: boolean }[];
  readonly hasWeather: boolean;
  /** Newest first. */
  readonly messages: readonly {
    id: number;
    at: number;
    channel: ChannelName;
    owner: string;
    personId: string | undefined;
    text: string;
    edited: boolean;
    buttons: readonly { label: string; value?: string; url?: string }[];
  }[];
}

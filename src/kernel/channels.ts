/** The ways to reach a person. Each has a lane of its own in the queue. */
export const CHANNELS = ["sms", "voice", "slack", "discord", "email"] as const;
export type ChannelName = (typeof CHANNELS)[number];

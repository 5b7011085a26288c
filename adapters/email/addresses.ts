import addressparser from "nodemailer/lib/addressparser";
import type { Settings } from "../../src/shells/settings/settings.ts";

export const REPLY_PREFIX = "reply-";

/** EMAIL_FROM, without its display name. */
export function ownAddress({ EMAIL_FROM }: Settings): string {
  return addressparser(EMAIL_FROM, { flatten: true }).find(({ address }) => address)?.address ?? "";
}

export function domainOf(address: string): string {
  return address.slice(address.lastIndexOf("@") + 1);
}

export function replyDomain(settings: Settings): string {
  return settings.SMTP_LISTEN_DOMAIN ?? domainOf(ownAddress(settings));
}

/** Where the replies to one delivery go, if mail is taken at all, and where its bounce does. */
export function returnAddresses(
  settings: Settings,
  answerToken: string | undefined,
): { replyTo: string | undefined; envelopeSender: string } {
  const replyTo = settings.SMTP_LISTEN_PORT ? `${REPLY_PREFIX}${answerToken}@${replyDomain(settings)}` : undefined;
  const takesBounces = replyTo && settings.SMTP_ENVELOPE_SENDER === "reply-address";
  return { replyTo, envelopeSender: takesBounces ? replyTo : ownAddress(settings) };
}

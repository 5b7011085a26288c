import type { NodemailerError } from "nodemailer";
import type { Center } from "../../src/center/center.ts";
import { SECOND } from "../../src/kernel/clock.ts";
import { unlessAborted } from "../../src/paging/channel.ts";
import type { Check } from "../../src/shells/gateway/adapter.ts";
import type { Settings } from "../../src/shells/settings/settings.ts";
import { domainOf, ownAddress, returnAddresses } from "./addresses.ts";
import { explained, failureOf } from "./failures.ts";
import { probe } from "./probe.ts";
import { openRelay } from "./relay.ts";

/** A send waits minutes, but a person is waiting for this. */
const CHECK_TIMEOUT_S = 20;
/** A server takes many recipients and no mail for an attack. */
const MOST_RECIPIENTS = 10;
/** In the form of a real one, and of no delivery. */
const SAMPLE_TOKEN = `0-${"0".repeat(32)}`;
const MICROSOFT_HOST = /\.(?:office365\.(?:com|us)|outlook\.com)$/i;
const USE_OWN_ADDRESS = "SMTP_ENVELOPE_SENDER=email-from sends as EMAIL_FROM instead";

/** Goes through a mail's envelope, and stops short of DATA. */
export const check: Check = async (settings, center) => {
  const relay = openRelay(settings);
  const { envelopeSender } = returnAddresses(settings, SAMPLE_TOKEN);
  const recipients = sampleRecipients(center);
  const commands = [`MAIL FROM:<${envelopeSender}>`, ...recipients.map((address) => `RCPT TO:<${address}>`)];
  const signal = AbortSignal.timeout(CHECK_TIMEOUT_S * SECOND);
  const advice = envelopeSender === ownAddress(settings) ? "" : `. If the sender is why, ${USE_OWN_ADDRESS}`;
  try {
    const responses = await unlessAborted(signal, probe(relay.options, commands));
    const problems = responses.flatMap(({ status, response }, index) => {
      if (status >= 200 && status < 300) return [];
      // Many servers judge the sender only once they know a recipient.
      const mail = `mail from ${envelopeSender}${index > 0 ? ` to ${recipients[index - 1]}` : ""}`;
      return [explained(`the mail server ${status < 500 ? "put off" : "refused"} ${mail}`, response) + advice];
    });
    return { problems, notes: sendAsNotes(settings, relay.mailbox, envelopeSender) };
  } catch (error) {
    const tooSlow = `the mail server did not answer within ${CHECK_TIMEOUT_S} seconds, so mail will be late if it goes at all`;
    return { problems: [signal.aborted ? tooSlow : failureOf(error as NodemailerError, false).reason] };
  } finally {
    await relay.close();
  }
};

/** The paging-failed list, and one person at each other domain: a relay may carry mail only to its own. */
function sampleRecipients(center: Center | undefined): string[] {
  const list = center?.config.pagingFailed.emails ?? [];
  const people = center?.config.people.flatMap(({ email }) => email ?? []) ?? [];
  const byDomain = new Map([...people, ...list].map((address) => [domainOf(address).toLowerCase(), address]));
  return [...new Set([...list, ...byDomain.values()])].slice(0, MOST_RECIPIENTS);
}

/** Microsoft 365 refuses a sender only once it has the whole mail, which is further than a check may go. */
function sendAsNotes(settings: Settings, mailbox: string, envelopeSender: string): string[] {
  const { hostname, username } = new URL(settings.SMTP_URL ?? "");
  if (!settings.SMTP_OAUTH_TENANT && !(username && MICROSOFT_HOST.test(hostname))) return [];
  const from = ownAddress(settings);
  const notes: [boolean, string][] = [
    [envelopeSender !== from, `Microsoft 365 is likely to refuse mail from a reply address: ${USE_OWN_ADDRESS}`],
    [
      from.toLowerCase() !== mailbox.toLowerCase(),
      `Microsoft 365 will refuse every mail unless ${mailbox} may send as ${from}, which only a drill can show`,
    ],
  ];
  return notes.flatMap(([applies, note]) => (applies ? [note] : []));
}

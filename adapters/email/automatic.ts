import type { Email } from "postal-mime";
import { bodyOf } from "./body.ts";
import { explained } from "./failures.ts";

const AUTOMATIC_SUBJECT =
  /^(?:auto(?:matic)?[ -]?(?:reply|response)|auto:|out of (?:the )?office|read:|not read:|delivered:)/i;
const BOUNCE_SUBJECT = /undeliver|not delivered|delivery (?:has )?fail|failure|returned mail/i;
/** A server's refusal, as a bounce that is only prose quotes it. */
const QUOTED_REFUSAL = /\b(5\d\d[ -]#?5\.\d+\.\d+.*(?:\n[ \t]+\S.*)*)/;

/** Why a message could not be delivered, if this mail says that it finally could not. */
export function bounceReason(mail: Email): string | undefined {
  const report = mail.attachments.find(({ mimeType }) => /^message\/(?:global-)?delivery-status$/.test(mimeType));
  const status = report ? Buffer.from(report.content as ArrayBuffer).toString() : undefined;
  const subject = mail.subject ?? "";
  const failed = status
    ? /^Action:\s*failed/im.test(status)
    : /^(?:mailer-daemon|postmaster)@/i.test(mail.from?.address ?? "") &&
      BOUNCE_SUBJECT.test(subject) &&
      !/delay/i.test(subject);
  if (!failed) return undefined;
  const fields = status?.replace(/\r?\n[ \t]+/g, " ") ?? "";
  const detail =
    /^Diagnostic-Code:\s*(?:smtp;)?(.*)/im.exec(fields) ??
    QUOTED_REFUSAL.exec(bodyOf(mail)) ??
    /^Status:(.*)/im.exec(fields);
  return explained("it bounced", detail?.[1] ?? subject);
}

/** Out-of-office answers, receipts, delay warnings and list mail. X-Auto-Response-Suppress is no sign: Exchange puts it on people's mail too. */
export function isAutomatic(mail: Email, envelopeSender: string): boolean {
  const header = (name: string): string | undefined => mail.headers.find(({ key }) => key === name)?.value;
  return (
    envelopeSender === "" ||
    !/^no\b/i.test(header("auto-submitted") ?? "no") ||
    /bulk|list|junk|auto/i.test(header("precedence") ?? "") ||
    /multipart\/report/i.test(header("content-type") ?? "") ||
    ["list-id", "x-autoreply", "x-autorespond"].some((name) => header(name) !== undefined) ||
    AUTOMATIC_SUBJECT.test(mail.subject ?? "")
  );
}

import { createTransport } from "nodemailer";
import type { Email } from "postal-mime";

/** Exchange sends no bounce for a mail that asks for none, and `All` asks that too. */
export function wantsBounce({ headers }: Email): boolean {
  return !headers.some(({ key, value }) => key === "x-auto-response-suppress" && /\b(?:All|NDR)\b/i.test(value));
}

/** Reports to `sender`, at a loopback port, that `recipient` could not be reached. Long fields are folded. */
export function sendBounce(port: number, sender: string, recipient: string, diagnostic: string): Promise<unknown> {
  const lines = [
    "From: postmaster@example.org",
    "Subject: Undeliverable",
    "Content-Type: multipart/report; report-type=delivery-status; boundary=report",
    "",
    "--report",
    "",
    "Your message could not be delivered.",
    "--report",
    "Content-Type: message/delivery-status",
    "",
    `Final-Recipient: rfc822; ${recipient}`,
    "Action: failed",
    `Diagnostic-Code: smtp; ${diagnostic}`.replace(/(.{60,}?) /g, "$1\r\n "),
    "--report--",
  ];
  const envelope = { from: "", to: sender };
  return createTransport({ host: "127.0.0.1", port }).sendMail({ envelope, raw: lines.join("\r\n") });
}

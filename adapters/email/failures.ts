import type { NodemailerError } from "nodemailer";
import { oneLine, shorten } from "../../src/kernel/wording/plain.ts";
import type { SendFailure } from "../../src/paging/channel.ts";

/** Microsoft's explanations run to about this, before their trace ids. */
const EXPLANATION_LIMIT = 300;

/** What went wrong in plain words, and then in the other side's own. */
export function explained(what: string, explanation: string): string {
  return `${what} (${shorten(oneLine(explanation), EXPLANATION_LIMIT)})`;
}

/** A failure on the way to the mail server, already worded. It passes through Nodemailer as it is. */
export class Unsent extends Error {
  readonly kind: "retry" | "rejected";

  constructor(kind: "retry" | "rejected", reason: string) {
    super(reason);
    this.kind = kind;
  }
}

/** Only a mail whose text `hasLeft`, and got no answer, may have gone. */
export function failureOf(error: NodemailerError, hasLeft: boolean): SendFailure {
  if (error instanceof Unsent) return { kind: error.kind, reason: error.message };
  const { code, responseCode, response, message, command } = error;
  const failure = (kind: SendFailure["kind"], what: string): SendFailure => ({
    kind,
    reason: explained(what, response ?? message),
  });
  if (responseCode && responseCode < 500) return failure("retry", "the mail server put it off");
  if (code === "EAUTH" || code === "ENOAUTH") return failure("rejected", "the mail server refused the sign-in");
  if (code === "ETLS" || (!responseCode && !hasLeft && /certificate|SSL routines/i.test(message)))
    return failure(responseCode ? "rejected" : "retry", "no secure connection to the mail server could be made");
  if (responseCode)
    return failure("rejected", `the mail server refused ${command === "MAIL FROM" ? "the sender" : "it"}`);
  if (code === "EENVELOPE") return failure("rejected", "it could not be addressed");
  return failure(hasLeft ? "unknown" : "retry", "the mail server did not answer");
}

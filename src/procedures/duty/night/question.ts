import { Unsure, yesOrNo } from "../../../conversation/unsure.ts";
import { QUALIFYING } from "../../../conversation/vocabulary/meanings.ts";
import type { Term } from "../../../conversation/vocabulary/terms.ts";
import { isUnknown, means, termsOf } from "../../../conversation/vocabulary/terms.ts";
import { acknowledge } from "../../../paging/questions/answers.ts";
import { asAsked } from "../../../paging/questions/open.ts";
import type { Question } from "../../../paging/questions/question.ts";
import { NIGHT_CONTACT_PAGE, readContacts } from "./contacts.ts";

/** "Copy" says that they have the page, and not that the radio works. */
export const NIGHT_CONTACT: Question = {
  kind: NIGHT_CONTACT_PAGE,
  yes: { label: "Radio contact made", command: "ack", means: ["yes", "confirmed", "contact"] },
  no: { label: "No contact", command: "unable", means: ["no", "unable", "no-contact"] },

  /** The other end, and the frequency. */
  async namesOf(op, { id }) {
    const contact = (await readContacts(op)).find((c) => [c.commanderPageId, c.countyPageId].includes(id));
    const names = contact ? [contact.commanderName, contact.countyName, contact.frequency] : [];
    const short = contact?.frequency.replace(/repeater/i, "rptr") ?? "";
    return [...names, short, "county", "911", "ic", "commander", "them"];
  },
  /** A note may take it back in any words, so one that is not wholly known is asked about. */
  take(op, given) {
    const isPlain = (term: Term): boolean =>
      !isUnknown(term) && !means(term, ...QUALIFYING, "negation", "no", "other", "question");
    if (
      given.stance === "yes" &&
      !given.sayings?.includes("contact") &&
      !op.actor.hasConfirmed &&
      !termsOf(given.note).every(isPlain)
    )
      throw new Unsure(yesOrNo({ ...asAsked(op, given), forAnother: given.person.id !== op.actor.id }, given.note));
    return acknowledge(op, given);
  },
};

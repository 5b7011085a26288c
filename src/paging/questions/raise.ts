import { phoneOf } from "../../center/phones.ts";
import { describeDuration } from "../../kernel/clock.ts";
import { log } from "../../kernel/operations/log.ts";
import type { Operation } from "../../kernel/operations/operation.ts";
import { listed } from "../../kernel/wording/plain.ts";
import { deliveriesOf } from "../deliveries.ts";
import { renderText } from "../media.ts";
import type { Notice } from "../notices.ts";
import { alertDispatch, senderOf } from "../notices.ts";
import { describePage } from "../pages.ts";
import type { Recipient } from "../recipients.ts";
import { distinct, present, resolveAudience, toAddress, toPerson } from "../recipients.ts";
import type { Page } from "../tables.ts";
import { bringIn } from "./bringing-in.ts";
import type { Tally } from "./tally.ts";
import { answerOf, describeReply } from "./tally.ts";

const MOST_NAMED = 8;

/** The last step: the page goes to the units' backups, and dispatch and the paging-failed list are told. */
export async function raise(
  op: Operation,
  page: Page,
  missing: readonly Recipient[],
  tally: Tally,
  waitedMs: number,
): Promise<void> {
  await op.db.updateTable("pages").set({ escalatedAt: op.now }).where("id", "=", page.id).execute();
  const people = missing.slice(0, MOST_NAMED).map(({ id, name }) => ({
    name,
    phone: phoneOf(op, id),
    unable: answerOf(tally, { id })?.verdict === "unable",
    note: answerOf(tally, { id })?.note ?? null,
    replied: describeReply(answerOf(tally, { id })),
  }));
  const backups = await pageBackups(op, page, missing);
  const { needed } = page.content;
  const short = needed && tally.yes.length > 0 ? `${tally.yes.length} of ${needed}` : "";
  const notice: Notice = {
    title: `${short ? "SHORT" : headingFor(people)}: ${page.title}`,
    template: "unanswered",
    variables: {
      page: describePage(page),
      text: page.content.texts.email,
      waited: describeDuration(waitedMs),
      short,
      people,
      others: missing.length - people.length,
      backups: listed(backups.map(({ name }) => name)),
    },
  };
  await log(op, "page.raised", notice.title, page.id);
  await alertDispatch(op, notice, [...senderOf(op, page), ...op.center.config.pagingFailed.emails.map(toAddress)]);
}

function headingFor(people: readonly { unable: boolean; replied: string }[]): string {
  if (people.length > 0 && people.every(({ unable }) => unable)) return "UNABLE";
  return people.some(({ replied }) => replied) ? "NOT TAKEN" : "NO ANSWER";
}

async function pageBackups(op: Operation, page: Page, missing: readonly Recipient[]): Promise<Recipient[]> {
  const officers = missing.filter(({ dutyOfficerOf }) => dutyOfficerOf);
  const others = (some: readonly Recipient[]): Recipient[] =>
    some.filter(({ id }) => !officers.some((one) => one.id === id));
  const found: Recipient[] = [];
  for (const unit of officers.flatMap(({ dutyOfficerOf }) => op.center.unit(dutyOfficerOf) ?? [])) {
    const listed = present(others(await resolveAudience(op, unit.backup)));
    // When the backup has the duty, the usual duty officer is the backup.
    const usual = op.center.person(unit.defaultDutyOfficer);
    found.push(...(listed.length > 0 || !usual ? listed : others([toPerson(usual)])));
  }
  const backups = distinct(found);
  const variables = { officers: listed(officers.map(({ name }) => name)) };
  const heading = renderText(op, { template: "backup", variables }, "sms", page.code);
  // One who has been paged as the backup is not paged so again. A correction may have gone with an earlier page.
  const deliveries = await deliveriesOf(op, page.id);
  const hasIt = ({ id }: Recipient): boolean =>
    deliveries.some(({ recipientId, note }) => recipientId === id && (page.escalatedAt || note === heading));
  await bringIn(
    op,
    page,
    backups.filter((backup) => !hasIt(backup)),
    heading,
  );
  return backups;
}

import { timeOfDay } from "../../../kernel/clock.ts";
import type { Operation } from "../../../kernel/operations/operation.ts";
import { describePage } from "../../../paging/pages.ts";
import { readResources } from "../../resources/state.ts";
import { describeTogether } from "../../resources/wording.ts";

export const WENT_OUT = "center.out";

/** Log entries that the morning shift should read as they were written. */
const RETOLD = ["duty-officer.named", "support.needed", "support.ended", "night-contact.passed", "planning.level"];

interface NightSummary {
  /** Urgent pages and decisions, in order, each with its time. */
  readonly events: string[];
  /** Where the resources that moved in the night, or are still out, are now. */
  readonly resources: string;
}

/** What has happened since the center last went out of service. */
export async function summariseNight(op: Operation): Promise<NightSummary> {
  const wentOut = op.db.selectFrom("log").select("id").where("event", "=", WENT_OUT).orderBy("id", "desc").limit(1);
  const entries = await op.db
    .selectFrom("log")
    .select(["at", "event", "subject", "text"])
    .where("id", ">", wentOut)
    .orderBy("id")
    .execute();
  const pageIds = entries.filter(({ event }) => event === "page.sent").map(({ subject }) => subject ?? "");
  const pages =
    pageIds.length === 0 ? [] : await op.db.selectFrom("pages").selectAll().where("id", "in", pageIds).execute();

  const events = entries.flatMap(({ at, event, subject, text }) => {
    const time = timeOfDay(at, op.center.timeZone);
    if (RETOLD.includes(event)) return [`${time} ${text}`];
    const page = event === "page.sent" ? pages.find(({ id }) => id === subject) : undefined;
    return page?.priority === "urgent" && page.kind !== "night-contact" ? [`${time} ${describePage(page)}`] : [];
  });
  const moved = entries.filter(({ event }) => event === "resource.status").map(({ subject }) => subject);
  const resources = (await readResources(op)).filter(({ id, away }) => away || moved.includes(id));
  return { events, resources: describeTogether(resources).join("; ") };
}

import type { Selectable } from "kysely";
import { timeOfDay } from "../../kernel/clock.ts";
import type { Operation } from "../../kernel/operations/operation.ts";
import type { Tables } from "../../kernel/store/tables.ts";
import { oneLine, shorten } from "../../kernel/wording/plain.ts";
import { DISPATCH_NOTICE } from "../../paging/notices.ts";

const MOST_TOLD = 3;
const MOST_COMPARED = 500;
const TEXT_SHOWN = 200;

type Line = Selectable<Tables["log"]>;

/**
 * What others have done to the things that an action has just changed, unseen by whoever made it. The action's own lines
 * of the log are those after `before`, and the unseen ones lie between `seen` and that.
 */
export async function crossings({ db, center }: Operation, seen: number, before: number): Promise<string[]> {
  const lines = await db
    .selectFrom("log")
    .selectAll()
    .where("id", ">", seen)
    .orderBy("id", "desc")
    .limit(MOST_COMPARED)
    .execute();
  const decisions = lines.filter(
    ({ event, via }) => via !== "timer" && !event.startsWith("command") && event !== DISPATCH_NOTICE.event,
  );
  const ours = new Set(decisions.filter(({ id }) => id > before).map(matterOf));
  return decisions
    .filter((line) => line.id <= before && ours.has(matterOf(line)))
    .slice(0, MOST_TOLD)
    .reverse()
    .map(
      ({ at, actorName, text }) =>
        `${actorName}, ${timeOfDay(at, center.timeZone)}: ${shorten(oneLine(text), TEXT_SHOWN)}`,
    );
}

/** What a line decides: an engine's status, a fire's name, one person's answer to a page. */
function matterOf({ event, subject, text }: Line): string {
  const [topic = ""] = event.split(".");
  if (["page.ack", "page.unable"].includes(event))
    return `answer ${subject} ${text.split(/ (?:acknowledged|is unable) /, 1)}`;
  // Each of these has several events for the one setting.
  if (["center", "mutual-aid"].includes(topic) || ["mode.set", "mode.released"].includes(event))
    return `${topic} ${subject}`;
  if (event === "message.done") return `message ${/M\d+/.exec(text)}`;
  return `${event} ${event === "mode.ticked" ? text : subject}`;
}

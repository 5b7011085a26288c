import type { JSONColumnType, Selectable } from "kysely";
import { findResource } from "../../center/call-signs.ts";
import type { Handling } from "../../conversation/handling.ts";
import { after, DAY, HOUR } from "../../kernel/clock.ts";
import { log } from "../../kernel/operations/log.ts";
import type { Operation } from "../../kernel/operations/operation.ts";
import type { Tables } from "../../kernel/store/tables.ts";
import { nameKey } from "../../kernel/wording/names.ts";
import { dispatchers, dispatchRooms, tellDispatch } from "../../paging/notices.ts";
import { pageById, recipientsOf, sendPage } from "../../paging/pages.ts";
import { sendChased } from "../../paging/questions/chase.ts";
import { readLegal } from "../../places/legal.ts";
import { crewsOf } from "../resources/crews.ts";
import { fileReport } from "../smoke/filing.ts";
import type { SmokeReport } from "../smoke/report.ts";
import { routeReport } from "../smoke/routing.ts";
import { zoneReport } from "../smoke/zoning.ts";
import type { CadSource } from "./config.ts";
import { type CadCall, readCadPage } from "./reading.ts";

declare module "../../kernel/store/tables.ts" {
  interface Tables {
    cadIncidents: {
      sourceId: string;
      key: string;
      pageId: string;
      report: JSONColumnType<SmokeReport>;
      seenAt: Date;
    };
  }
}

/** How long after its last page a call is still the same incident. Counties reuse their numbers. */
const SAME_FOR_MS = { byNumber: DAY, byPlace: 2 * HOUR };

/** Turns a county's CAD page into a smoke report, an update to one, or a question for the dispatchers. */
export async function takeCadPage(op: Operation, source: CadSource, page: string): Promise<Handling> {
  const reading = readCadPage(page, source);
  switch (reading.kind) {
    case "wildland":
      return takeCall(op, source, reading);
    case "other": {
      const { callType, text, incident, suspect } = reading;
      // A fire that spreads to a house is given another type, and is the same fire.
      if (incident && (await earlierCall(op, source, reading))) return takeCall(op, source, reading);
      await log(op, "cad.not-wildland", `Not paged: ${callType}`);
      const notice = {
        title: `Not paged: ${callType}`,
        template: "cad-not-listed",
        variables: { source: source.name, callType, text },
      };
      if (!suspect) return { outcome: "acted" };
      await tellDispatch(op, { ...notice, priority: "announcement" });
      return { outcome: "passed-on", referral: { urgency: "routine", telling: "told", why: notice.title } };
    }
    case "unread": {
      const sent = await sendChased(op, {
        kind: "cad-unread",
        title: `Unread page from ${source.name}`,
        to: [...(await dispatchers(op)), ...dispatchRooms(op)],
        wording: {
          template: "cad-unread",
          variables: { source: source.name, reason: reading.reason, text: reading.text },
        },
      });
      const why = `Not read: ${reading.reason}`;
      return { outcome: "passed-on", referral: { urgency: "alarm", telling: "told", why, pageId: sent.page.id } };
    }
  }
}

/** A call that came with only an address is the same call once it has coordinates too. */
function keysOf({ incident, report: { legal, location } }: CadCall): string[] {
  return incident
    ? [incident]
    : [legal || location, location || legal].map((place) => nameKey(place).slice(0, 200));
}

function earlierCall(
  op: Operation,
  source: CadSource,
  call: CadCall,
): Promise<Selectable<Tables["cadIncidents"]> | undefined> {
  return op.db
    .selectFrom("cadIncidents")
    .selectAll()
    .where("sourceId", "=", source.id)
    .where("key", "in", keysOf(call))
    .where("seenAt", ">", after(op.now, -SAME_FOR_MS[call.incident ? "byNumber" : "byPlace"]))
    .executeTakeFirst();
}

async function takeCall(op: Operation, source: CadSource, call: CadCall): Promise<Handling> {
  const { report } = call;
  const earlier = await earlierCall(op, source, call);
  const pageId =
    (earlier && (await update(op, earlier.pageId, earlier.report, report))) ??
    (await fileReport(op, report)).page.id;
  const key = earlier?.key ?? keysOf(call)[0] ?? "";
  const row = { sourceId: source.id, key, pageId, report: JSON.stringify(report), seenAt: op.now };
  await op.db
    .insertInto("cadIncidents")
    .values(row)
    .onConflict((conflict) => conflict.columns(["sourceId", "key"]).doUpdateSet(row))
    .execute();
  return { outcome: "acted" };
}

/** Tells those who were paged what has changed. Gives undefined if the call must be paged anew instead. */
async function update(
  op: Operation,
  pageId: string,
  before: SmokeReport,
  now: SmokeReport,
): Promise<string | undefined> {
  const facts = ({
    responseZone,
    location,
    legal,
    resources,
    remarks,
    frequencies,
  }: SmokeReport): Record<string, string> => ({
    "Response Zone": responseZone,
    Location: location,
    Legal: legal,
    Resources: resources.join(" "),
    Tactical: frequencies?.tactical ?? "",
    Remarks: remarks,
  });
  const changes = Object.entries(facts(now)).filter(([name, value]) => value && value !== facts(before)[name]);
  await log(
    op,
    "cad.repeat",
    changes.length > 0 ? "The county updated its call" : "The county repeated its call",
    pageId,
  );
  if (changes.length === 0) return pageId;

  const page = await pageById(op, pageId);
  const paged = await recipientsOf(op, page);
  // The fire has moved west of the line, or into another zone: a duty officer must hear of it who has not.
  const { recipients } = await routeReport(op, now, zoneReport(op, now), readLegal(now.legal));
  if (recipients.some(({ id, dutyOfficerOf }) => dutyOfficerOf && !paged.some((other) => other.id === id)))
    return undefined;

  const added = now.resources
    .filter((name) => !before.resources.includes(name))
    .flatMap((name) => findResource(op.center, name) ?? []);
  await sendPage(op, {
    kind: "cad-update",
    title: `Update to ${page.code}: ${page.title}`,
    priority: "announcement",
    to: page.closedAt ? await dispatchers(op) : [...paged, ...(await crewsOf(op, added))],
    reach: "one",
    about: page.id,
    wording: {
      template: "cad-update",
      variables: {
        originalCode: page.code,
        source: op.actor.name,
        closed: page.closedAt ? page.title : "",
        changes: changes.map((change) => change.join(": ")).join("\n"),
      },
    },
  });
  return pageId;
}

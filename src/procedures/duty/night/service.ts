import { isDispatcher } from "../../../center/actors.ts";
import { withPhone } from "../../../center/phones.ts";
import type { Command } from "../../../conversation/command.ts";
import { choiceField, typedField } from "../../../conversation/fields.ts";
import { requireSettled } from "../../../conversation/remarks.ts";
import { NotUnderstood } from "../../../conversation/unsure.ts";
import { timeOfDay } from "../../../kernel/clock.ts";
import { log } from "../../../kernel/operations/log.ts";
import type { Operation } from "../../../kernel/operations/operation.ts";
import { Refusal } from "../../../kernel/operations/refusal.ts";
import { hasWords, oneLine } from "../../../kernel/wording/plain.ts";
import { type Desk, readDesk } from "../../../paging/desk.ts";
import { renderText } from "../../../paging/media.ts";
import { type Notice, tellDispatch } from "../../../paging/notices.ts";
import { readResources } from "../../resources/state.ts";
import { takeBackTracking } from "../../resources/tracking.ts";
import { describeTogether } from "../../resources/wording.ts";
import { outOfArea } from "../../rotation/assignments/records.ts";
import { reportDrafted } from "../../smoke/draft.ts";
import { describeAway, describeOutstanding, readCheckIns } from "../check-in.ts";
import { officersToTell } from "../officers.ts";
import { decideCover, readPlanning } from "../planning.ts";
import { closeCallIns } from "./call-in.ts";
import { readContacts, takeBackContacts, tellBothEnds } from "./contacts.ts";
import { type Evening, obstaclesTo } from "./obstacles.ts";
import { describeOnCall } from "./on-call.ts";
import { summariseNight, WENT_OUT } from "./summary.ts";
import { readSupport } from "./support.ts";
import { readUnattended, warnUnattended } from "./unattended.ts";

const IN = /^(?:back )?in(?:[\s-]*service)?[.!]*$/i;
const OUT =
  /^(?:out(?:[\s-]*of[\s-]*service)?|oos)(?:[\s,;]+(override)\b[\s,;:-]*(.*)|(?: for the (?:night|day))?[.!]*)$/is;
const COVER = /^24[\s-]*(?:h|hours?)(?: cover)?\s+(on|off)[.!]*$/i;

export const centerCommand: Command = {
  name: "center",
  usage: "center in|out [override REASON]",
  summary: "Put the center in or out of service. CENTER 24H ON or OFF decides on 24-hour cover",
  forms: [
    {
      title: "In or out of service",
      fields: [
        choiceField("service", "The center is", { in: "In service", out: "Out of service" }),
        typedField("override", "Reason to go anyway", "Only if something stands in the way", {
          when: ["service", "out"],
        }),
      ],
      words: ({ service, override }) => [service, override && `override ${override}`],
    },
    {
      name: "cover",
      title: "24-hour cover",
      may: (_actor, { config }) => config.dutyDay !== undefined,
      fields: [choiceField("cover", "24-hour cover", { on: "On", off: "Off" })],
      words: ({ cover }) => ["24h", cover],
    },
  ],
  may: isDispatcher,
  async run(op, words) {
    if (!hasWords(words)) return describeDesk(op, await readDesk(op));
    if (IN.test(words)) return goInService(op);
    const cover = COVER.exec(words)?.[1];
    if (cover) return decideCover(op, cover.toLowerCase() === "on");

    const [out, override, reason = ""] = OUT.exec(words) ?? [];
    if (!out) throw new NotUnderstood(`Nothing changed. Send: ${this.usage}.`);
    if (override && !hasWords(reason))
      throw new Refusal("invalid", "Still IN service: give a reason for the log. Send: center out override REASON");
    requireSettled(op, reason, "go OUT of service NOW");
    return goOutOfService(op, oneLine(reason));
  },
};

export function describeDesk(op: Operation, { outSince, onCall }: Desk): string {
  const service = outSince ? `OUT of service since ${timeOfDay(outSince, op.center.timeZone)}` : "in service";
  return `${op.center.name} is ${service}. ${describeOnCall(op, onCall)}`;
}

export async function readEvening(op: Operation): Promise<Evening> {
  const elsewhere = await outOfArea(op);
  const resources = (await readResources(op)).filter(({ id }) => !elsewhere.includes(id));
  return {
    resources,
    unattended: await readUnattended(op, resources),
    support: await readSupport(op),
    contacts: await readContacts(op),
    planning: await readPlanning(op),
  };
}

async function goOutOfService(op: Operation, override: string): Promise<string> {
  const desk = await readDesk(op);
  if (desk.outSince) return `Nothing changed: ${describeDesk(op, desk)}`;
  const evening = await readEvening(op);
  const { level, cover } = evening.planning;
  if (cover === "required")
    throw new Refusal("conflict", `Still IN service: at planning level ${level} the center stays in service.`);
  const obstacles = obstaclesTo(evening);
  if (obstacles.length > 0 && !override) {
    const lines = ["Still IN service, because:", ...obstacles, "To go anyway: center out override REASON"];
    throw new Refusal("conflict", lines.join("\n"));
  }

  if (obstacles.length > 0) await log(op, "center.override", `${override} (despite: ${obstacles.join("; ")})`);
  await op.db.updateTable("desk").set({ outSince: op.now }).execute();
  await log(op, WENT_OUT, `Out of service${override && `: ${override}`}`);
  const variables = {
    onCall: desk.onCall ? withPhone(op, desk.onCall) : "",
    notBack: describeAway(evening.resources),
  };
  await announce(op, {
    title: `${op.center.name} is out of service`,
    priority: "announcement",
    template: "center-out",
    variables,
  });
  for (const contact of evening.contacts) await tellBothEnds(op, contact, "night-contact-begun");

  await warnUnattended(op, evening.unattended);
  const warn = (what: string, items: readonly string[]): string[] =>
    items.length > 0 ? [`${what}: ${items.join("; ")}.`] : [];
  return [
    describeDesk(op, { ...desk, outSince: op.now }),
    ...warn(
      "No night contact, and both ends are told so",
      evening.unattended.map(({ name }) => name),
    ),
    ...warn("Not known to have gone", describeTogether(evening.resources.filter(({ heldFor }) => heldFor))),
    ...warn("Check-in outstanding", describeOutstanding(op, await readCheckIns(op))),
    ...(cover === "undecided" ? [`24-hour cover was not decided, at planning level ${level}.`] : []),
  ].join("\n");
}

async function goInService(op: Operation): Promise<string> {
  const desk = await readDesk(op);
  await closeCallIns(op);
  if (!desk.outSince) return `Nothing changed: ${describeDesk(op, desk)}`;

  const variables = { outSince: timeOfDay(desk.outSince, op.center.timeZone), ...(await summariseNight(op)) };
  await op.db.updateTable("desk").set({ outSince: null }).execute();
  await takeBackTracking(op);
  await log(op, "center.in", "In service");
  await takeBackContacts(op);
  const notice = { title: `${op.center.name} is in service`, template: "center-in", variables };
  await announce(op, notice);
  return renderText(op, notice, "chat");
}

async function announce(op: Operation, notice: Notice): Promise<void> {
  await tellDispatch(op, notice, await officersToTell(op));
}

export const noteOutOfService = reportDrafted.on(async (op, draft) => {
  if (draft.dispatchersOnly || !(await readDesk(op)).outSince) return;
  const note = renderText(op, { template: "center-out-note", variables: {} }, "sms");
  draft.notes.push(note);
  // A duty officer who files a report is not paged with it.
  draft.warnings.push(note);
});

import { isDispatcher } from "../../center/actors.ts";
import type { Center } from "../../center/center.ts";
import type { Command } from "../../conversation/command.ts";
import { among } from "../../conversation/fields.ts";
import type { Form } from "../../conversation/form.ts";
import { remindOfOpenPage } from "../../conversation/unsure.ts";
import type { Operation } from "../../kernel/operations/operation.ts";
import { Refusal } from "../../kernel/operations/refusal.ts";
import { nameKey } from "../../kernel/wording/names.ts";
import { confirm } from "../../paging/confirmation.ts";
import { describePage, pageByCode } from "../../paging/pages.ts";
import { fileReport } from "./filing.ts";
import { isScript, readSmokeReport } from "./reading.ts";
import { requireNewFire } from "./remarks.ts";
import { justPaged, rememberTyped } from "./repeats.ts";
import { LEGAL_LIMIT, NAME_LIMIT, type SmokeReport, splitResources } from "./report.ts";
import { mayReport, readZone, zoneNames } from "./zones.ts";

const USAGE = "smoke ZONE; LOCATION; LEGAL; RESOURCES";
const PAGE_FOOTER = /\s*\b\d\d:\d\d (?:Reply ACK|Page) (\d{4,9})\s*$/;

const form: Form = {
  title: "Smoke report",
  opensAlone: true,
  otherUses: "",
  fields: [
    {
      name: "zone",
      label: "Response zone",
      hint: "Decides who is paged",
      limit: NAME_LIMIT,
      suggest: among(zoneNames),
    },
    { name: "location", label: "Location", hint: "The place, as people know it", limit: 3000 },
    {
      name: "legal",
      label: "Legal",
      hint: "Township, range and section, or latitude and longitude",
      limit: LEGAL_LIMIT,
    },
    {
      name: "resources",
      label: "IA resources",
      hint: "Leave empty for the plan's",
      limit: 1000,
      suggest: suggestResources,
    },
    { name: "remarks", label: "Remarks", hint: "Hazards and the like. They follow as a second text", limit: 3000 },
  ],
  submit: (op, { zone = "", location = "", legal = "", resources = "", remarks = "" }) =>
    file(op, { responseZone: zone, location, legal, resources: splitResources(resources), remarks }),
};

export const smokeCommand: Command = {
  name: "smoke",
  aliases: ["smoke report"],
  usage: USAGE,
  summary: "Page a smoke report",
  forms: [form],
  standsAlone: true,
  may: mayReport,
  recognises: isScript,
  async run(op, words) {
    if (!words) throw new Refusal("invalid", `NOT SENT: there is nothing to find the fire by. Send: ${USAGE}`);
    await refuseEcho(op, words);
    const report = readSmokeReport(
      words.replace(PAGE_FOOTER, ""),
      (name) => readZone(op.center, name)?.rest === "",
    );
    await requireNewFire(op, words, report);
    if (report) return file(op, report);
    const asTyped = { responseZone: "", location: words, legal: "", resources: [], remarks: "" };
    // "Smoke visible, en route" may have been meant as an answer.
    const reminder = await remindOfOpenPage(op, words);
    const warning = `It could not be split into fields, so it went as typed. The form is: ${USAGE}`;
    return file(op, asTyped, warning, ...(reminder ? [reminder] : []));
  },
};

async function file(op: Operation, report: SmokeReport, ...warnings: string[]): Promise<string> {
  const earlier = await justPaged(op, report);
  if (earlier) return `That report was already paged, as ${describePage(earlier)}, so it was NOT paged again.`;
  const filed = await fileReport(op, report);
  await rememberTyped(op, report, filed.page);
  return [
    confirm(filed),
    ...warnings,
    ...filed.warnings,
    ...(isDispatcher(op.actor) ? [filed.radioScript] : []),
    ...(filed.next ? [`Next: ${filed.next}`] : []),
  ].join("\n");
}

/** A phone that forwards or echoes a page would otherwise file it again, and again on getting that one. */
async function refuseEcho(op: Operation, words: string): Promise<void> {
  const code = PAGE_FOOTER.exec(words)?.[1];
  const page = code === undefined ? undefined : await pageByCode(op, Number(code));
  const text = page && nameKey(page.content.texts.sms.replace(PAGE_FOOTER, ""));
  if (text?.endsWith(nameKey(words.replace(PAGE_FOOTER, "")))) {
    throw new Refusal(
      "conflict",
      `NOT SENT: that is a copy of page ${code}. To page it again, leave out its last line.`,
    );
  }
}

/** Completes the last name of a list, and keeps those before it. */
function suggestResources(center: Center, typed: string): string[] {
  const [, before = "", last = ""] = /^(.*?)(\S*)$/s.exec(typed) ?? [];
  return center.config.resources
    .filter(({ id }) => nameKey(id).includes(nameKey(last)) && !before.split(/[\s,]+/).includes(id))
    .map(({ id }) => before + id);
}

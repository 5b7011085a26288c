import { isOfficer } from "../../../center/actors.ts";
import type { Command } from "../../../conversation/command.ts";
import { asTheyAre, choiceField } from "../../../conversation/fields.ts";
import { NotUnderstood } from "../../../conversation/unsure.ts";
import { means, takeDuration, termsOf } from "../../../conversation/vocabulary/terms.ts";
import { describeDuration, MINUTE } from "../../../kernel/clock.ts";
import { log } from "../../../kernel/operations/log.ts";
import { Refusal } from "../../../kernel/operations/refusal.ts";
import { nameKey } from "../../../kernel/wording/names.ts";
import { counted, listed, oneLine } from "../../../kernel/wording/plain.ts";
import { describeTally } from "../../call-outs/tally.ts";
import { maySee, requireResource } from "../../resources/access.ts";
import { ownResources } from "../../resources/fields.ts";
import type { Report } from "../../resources/reading.ts";
import { recordStatuses } from "../../resources/recording.ts";
import { asWords } from "../../resources/updates.ts";
import { describeTogether } from "../../resources/wording.ts";
import type { CoverageSettings } from "../config.ts";
import { readMemory, remember } from "../memory.ts";
import { readCoverage, readPicture, settingsOf } from "../picture.ts";
import { placeNames } from "../places.ts";
import { reviewSoon } from "../review.ts";

const OUTLOOK =
  /^(.*?)[\s;,]*\b(short|long|extended|(?:\d{1,3} ?h[a-z]* ?)?\d{1,3}(?:\.\d+)? ?(?:m|mins?|minutes?|h|hrs?|hours?))\W*$/i;

export const coverageCommand: Command = {
  name: "coverage",
  aliases: ["system status"],
  usage: "coverage",
  summary: "Which stations are covered, and what is advised",
  forms: [
    {
      name: "move-up",
      title: "Move up",
      may: isOfficer,
      fields: [
        choiceField(
          "company",
          "Company",
          ownResources(({ id }, op) => settingsOf(op).stations.some(({ companies }) => companies.includes(id))),
        ),
        choiceField("place", "To", ({ center }) => asTheyAre(placeNames(center))),
      ],
      submit(op, { company = "", place }) {
        const report: Report = {
          resourceIds: [requireResource(op, company)],
          status: "available",
          place,
          isSure: true,
          isNewPlace: false,
        };
        return recordStatuses(op, [report], asWords(op, report), false);
      },
    },
  ],
  may: (actor, { config }) =>
    config.resources.every(
      ({ id, unit }) =>
        maySee(actor, unit) || !config.coverage?.stations.some(({ companies }) => companies.includes(id)),
    ),
  async run(op) {
    const { available, stations, companies, callOuts, advice } = await readCoverage(op);
    const elsewhere = companies.filter(({ id }) => !stations.some((station) => station.companies.includes(id)));
    return [
      `${available} of ${companies.length} companies available.`,
      stations.map(({ name, companies }) => `${name}: ${companies.join(" ") || "EMPTY"}`).join("; "),
      ...describeTogether(elsewhere),
      ...callOuts.map((tally) => describeTally(tally, op.center.timeZone)),
      ...advice.map(({ text }) => text),
    ].join("\n");
  },
};

export const workingCommand: Command = {
  name: "working",
  usage: "working [INCIDENT] short|long|extended|45 min",
  summary: "Say how long the companies on an incident will be tied up",
  forms: [
    {
      title: "How long it will take",
      fields: [
        choiceField("incident", "Incident", async (op) =>
          asTheyAre((await readPicture(op)).working.map(({ name }) => name)),
        ),
        choiceField("outlook", "It will be", { short: "Short", long: "Long", extended: "Extended" }),
      ],
    },
  ],
  may: isOfficer,
  async run(op, words) {
    const [, named = "", outlook] = OUTLOOK.exec(oneLine(words)) ?? [];
    if (!outlook || termsOf(named).some((term) => means(term, "negation")))
      throw new NotUnderstood(`Nothing changed. Send: ${this.usage}.`);
    const { working } = await readPicture(op);
    const wanted = nameKey(named.replace(/^(?:fire|incident)\b/i, ""));
    const [incident, ...others] = working.filter(({ name }) => nameKey(name).includes(wanted));
    if (!incident || others.length > 0) {
      const names = listed(
        working.map(({ name }) => name),
        "or",
      );
      const why = names ? `say which incident, as in WORKING PLACE LONG: ${names}` : "no company is on an incident";
      throw new Refusal("conflict", `Nothing changed: ${why}.`);
    }

    const { ms, said } = readOutlook(
      settingsOf(op),
      outlook.toLowerCase(),
      op.now.getTime() - incident.since.getTime(),
    );
    const { outlooks } = await readMemory(op);
    await remember(op, {
      outlooks: { ...outlooks, [incident.key]: { since: incident.since.getTime(), expectedMs: ms } },
    });
    const text = `${incident.name}, with ${counted(incident.companies.length, "company", "companies")}, is expected to ${said}`;
    await log(op, "coverage.outlook", text, incident.key);
    await reviewSoon(op);
    return `${text}.`;
  },
};

/** How long it will take in all. A length of time is counted from now. */
function readOutlook(
  { working, extended }: CoverageSettings,
  outlook: string,
  elapsedMs: number,
): { ms: number; said: string } {
  if (outlook === "short") return { ms: 0, said: "be short" };
  if (outlook === "extended") return { ms: extended.after, said: "be extended" };
  if (outlook === "long")
    return { ms: working.longerThan + MINUTE, said: `pass ${describeDuration(working.longerThan)}` };
  const more = takeDuration(outlook).ms ?? 0;
  return { ms: elapsedMs + more, said: `take ${describeDuration(more)} more` };
}

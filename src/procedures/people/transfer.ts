import { z } from "zod";
import { isManager } from "../../center/actors.ts";
import { changesBetween, describeChange } from "../../center/directory/changes.ts";
import { peopleOf } from "../../center/directory/listing.ts";
import { fromUpload, merge } from "../../center/directory/merging.ts";
import { describeRowProblems, readRows } from "../../center/directory/rows.ts";
import { readEntries } from "../../center/directory/store.ts";
import { readPeople } from "../../center/files/lists/people.ts";
import { dialable } from "../../center/values.ts";
import type { Operation } from "../../kernel/operations/operation.ts";
import { Refusal } from "../../kernel/operations/refusal.ts";
import { toCsv } from "../../kernel/wording/csv.ts";
import { Download } from "../contract/download.ts";
import type { ImportReport } from "../contract/inputs.ts";
import { importReport, readUpload, UPLOAD_LIMIT_BYTES, upload } from "../contract/inputs.ts";
import type { Route } from "../contract/route.ts";
import { route } from "../contract/route.ts";
import { changePeople } from "./changing.ts";
import { uncoveredBy } from "./uncovered.ts";
import { viewPeople } from "./view.ts";

const body = upload.extend({
  deactivateOthers: z.boolean().default(false).describe("Deactivate everyone who is not in the file"),
});

function importRoute(isPreview: boolean): Route {
  return route({
    method: "POST",
    path: isPreview ? "/people/import/preview" : "/people/import",
    summary: isPreview
      ? "What importing a list of people would change"
      : "Import a list of people: CSV, xlsx or vCards",
    may: isManager,
    readOnly: isPreview,
    bodyLimit: UPLOAD_LIMIT_BYTES,
    body,
    response: importReport,
    async prefetch({ center: { config } }, request) {
      const list = await readUpload(request.body, (file, bytes) => readPeople(file, bytes, config.units));
      if (list.entries.length === 0) throw new Refusal("invalid", `${request.body.name}: lists nobody.`);
      return { list, ...readRows(list, config.units) };
    },
    async run(op, request, { list, rows, problems }): Promise<ImportReport> {
      const before = await readEntries(op.db);
      const merged = merge(before, rows, fromUpload(list.fields, request.body.deactivateOthers));
      const changes = changesBetween(before, merged.entries);
      const leaves = isPreview ? uncoveredBy(op.center, op.center.withPeople(peopleOf(merged.entries))) : [];
      if (!isPreview) await changePeople(op, before, merged.entries);
      return {
        changes: changes.flatMap((change) => describeChange(change) ?? []),
        unchanged: [...merged.indexes.keys()].filter((id) => !changes.some(({ after }) => after.id === id)).length,
        problems: describeRowProblems(list, [...problems, ...merged.problems]),
        notes: [...leaves, ...list.warnings],
      };
    },
  });
}

const HEADER =
  "ID,Name,Unit,Roles,Groups,Cell,Voice,Email,Slack,Discord,Pushover,Pager ID,Active,Consent by,Consent given".split(
    ",",
  );

/** Everyone, as a list that imports again to no change. */
async function peopleAsCsv(op: Operation): Promise<string> {
  const rows = (await viewPeople(op)).map(({ id, name, unit, roles, groups, sms, voice, consent, ...person }) =>
    [
      ...[
        id,
        name,
        unit,
        roles.join(", "),
        groups.join(", "),
        sms && dialable(sms),
        voice && voice !== sms ? dialable(voice) : "",
      ],
      // A spreadsheet would round the one, and drop the other's leading zeros.
      ...[
        person.email,
        person.slack,
        person.discord && `'${person.discord}`,
        person.pushover,
        person.pager && `'${person.pager}`,
      ],
      ...[person.active ? "yes" : "no", consent?.means, consent && new Date(consent.at)],
    ].map((cell) => cell ?? ""),
  );
  // The byte-order mark tells Excel that it is UTF-8.
  return `\ufeff${toCsv([HEADER, ...rows], op.center.timeZone)}`;
}

export const transferRoutes = [
  importRoute(true),
  importRoute(false),
  route({
    method: "GET",
    path: "/people.csv",
    summary: "Everyone, as a spreadsheet that can be imported again",
    may: isManager,
    response: z.string(),
    run: async (op) => new Download("people.csv", "text/csv", await peopleAsCsv(op)),
  }),
];

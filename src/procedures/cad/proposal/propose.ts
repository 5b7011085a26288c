import type { FedMessage } from "../../../conversation/feed.ts";
import type { CadField } from "../config.ts";
import { readLabels } from "../layout/labels.ts";

import { type CadPage, pageOf } from "../page.ts";
import { fieldByShape } from "../shapes.ts";
import { type ProposedColumns, proposeColumns } from "./columns.ts";
import { fieldByName, proposeLabels } from "./labels.ts";

/** A layout, as it is written in a center's file. */
export interface ProposedLayout {
  readonly subject?: CadField;
  readonly separator?: string;
  readonly fields?: string[];
  readonly labels?: Record<string, CadField>;
  readonly endsAt?: string[];
}

/** A way to read the samples' bodies, and every field that it finds. */
interface Body {
  readonly labels: Record<string, CadField>;
  readonly columns: ProposedColumns | undefined;
  readonly fields: readonly string[];
}

const FOOTER = /(?:txt|text|reply) stop|_{5}|^-- $|confidentiality notice|to unsubscribe/im;

/** One layout for all the samples, or else one for each sort of sample. A person must check it. */
export function proposeLayouts(samples: readonly FedMessage[]): ProposedLayout[] {
  const sorts = new Map<string, CadPage[]>();
  for (const page of samples.map((sample) => pageOf(sample, isLabel))) {
    const labels = Object.entries(proposeLabels([mainText(page)]));
    const [sort = ""] = labels.find(([label]) => fieldByName(label) === "callType") ?? [
      proposeLayout([page])?.separator,
    ];
    sorts.set(sort, [...(sorts.get(sort) ?? []), page]);
  }
  // A sample that is too plain to show its sort may still be read with the others.
  const known = [...sorts].filter(([sort]) => sort || sorts.size === 1);
  return known.flatMap(([, pages]) => proposeLayout(pages) ?? []);
}

function proposeLayout(pages: readonly CadPage[]): ProposedLayout | undefined {
  const whole = pages.map(mainText);
  const endsAt = [...new Set(whole.flatMap((text) => FOOTER.exec(text)?.[0].trim() ?? []))].filter(
    (mark) => mark !== "--",
  );
  const texts = whole.map((text) => text.split(FOOTER)[0] ?? "");
  const leadsOf = (labels: Record<string, CadField>): string[] =>
    texts.map((text) => readLabels(text, labels).lead.trim());
  const withColumns = (labels: Record<string, CadField>): Body => {
    const columns = proposeColumns(leadsOf(labels), Object.values(labels));
    return {
      labels,
      columns,
      fields: [...Object.values(labels), ...(columns?.fields ?? []).map((name) => name.replace("?", ""))],
    };
  };
  const [labelled, plain] = [withColumns(proposeLabels(texts)), withColumns({})];
  // Where the fields are known by their order, a label among them would end them too soon.
  const isByOrder = !Object.values(labelled.labels).includes("callType") && worthOf(plain) > worthOf(labelled);
  const { labels, columns, fields } = isByOrder ? plain : labelled;

  const shapes = pages.map(({ subject }) => fieldByShape(subject));
  const subject = (["callType", "location"] as const).find(
    (field) => !fields.includes(field) && shapes.includes(field),
  );
  if (!fields.includes("callType") && subject !== "callType") return undefined;
  return {
    ...(subject && { subject }),
    ...columns,
    ...(Object.keys(labels).length > 0 && { labels }),
    ...(endsAt.length > 0 && { endsAt }),
  };
}

function worthOf({ fields }: Body): number {
  return ["callType", "location", "incident", "resources", "private"].filter((field) => fields.includes(field))
    .length;
}

function isLabel(words: string): boolean {
  return fieldByName(words) !== undefined;
}

/** Of a mail's bodies, the one with the most labels, or else the most digits: not "See the attachment". */
function mainText({ subject, bodies }: CadPage): string {
  const worth = (text: string): number =>
    Object.keys(proposeLabels([text])).filter(isLabel).length + (/\d/.test(text) ? 0.5 : 0);
  return [...bodies].sort((a, b) => worth(b) - worth(a))[0] ?? subject;
}

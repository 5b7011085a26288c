import { isDispatcher } from "../../center/actors.ts";
import type { Selector } from "../../center/audience.ts";
import { requireAnswer } from "../../conversation/answers/command.ts";
import { choiceField, listIn, named, typedField } from "../../conversation/fields.ts";
import type { FieldOption, Form, FormValues } from "../../conversation/form.ts";
import { after, DAY } from "../../kernel/clock.ts";
import type { Operation } from "../../kernel/operations/operation.ts";
import { Refusal } from "../../kernel/operations/refusal.ts";
import { oneLine, shorten } from "../../kernel/wording/plain.ts";
import { pageByCode, recipientsOf } from "../../paging/pages.ts";
import { findSelector } from "../../paging/recipients.ts";
import type { Page } from "../../paging/tables.ts";
import { unknownAudience } from "./free-text.ts";

const MOST_LISTED = 40;

/** One of the last day's pages that has not been closed, newest first. */
export const pageField = choiceField("page", "Page", async ({ db, now }) => {
  const pages = await db
    .selectFrom("pages")
    .select(["code", "title"])
    .where("code", "is not", null)
    .where("closedAt", "is", null)
    .where("createdAt", ">", after(now, -DAY))
    .orderBy("code", "desc")
    .limit(MOST_LISTED)
    .execute();
  return pages.map(({ code, title }) => ({ value: String(code), label: `${code} ${shorten(oneLine(title), 60)}` }));
});

/** All who can be paged by name: the roles, the groups, and then each person. */
export function audiences({ center }: Operation): FieldOption[] {
  return [
    { value: "role:duty-officer", label: "Duty officers", hint: "role" },
    { value: "role:dispatcher", label: "Dispatchers", hint: "role" },
    ...center.groups.map((group) => ({ value: `group:${group}`, label: group, hint: "group" })),
    ...center.config.people.map(({ id, name, unit }) => ({
      value: `person:${id}`,
      label: name,
      hint: center.unit(unit)?.name,
    })),
  ];
}

export function requireAudiences({ center }: Operation, typed: string | undefined): Selector[] {
  return listIn(typed).map((name) => {
    const selector = findSelector(center, name);
    if (!selector) throw unknownAudience(center, name);
    return selector;
  });
}

/** A dispatcher records what someone has said by radio or by phone. */
export const ANSWER_FOR: Form = {
  name: "answer-for",
  title: "Answer for someone",
  may: isDispatcher,
  fields: [
    pageField,
    choiceField("person", "Who", async (op, values) => {
      const page = await chosenPage(op, values);
      return named(page ? (await recipientsOf(op, page)).filter(({ kind }) => kind === "person") : []);
    }),
    choiceField("answer", "Their answer", async (op, values) => {
      const [yes, no] = (await chosenPage(op, values))?.content.choices ?? [];
      return [
        { value: "yes", label: yes?.label ?? "Yes" },
        { value: "no", label: no?.label ?? "No" },
      ];
    }),
    typedField("note", "What they said", "ETA 20 min"),
  ],

  async submit(op, values) {
    const { page: code, person, answer, note } = values;
    const choice = (await chosenPage(op, values))?.content.choices[["yes", "no"].indexOf(answer ?? "")];
    if (!choice) throw new Refusal("invalid", `Nothing was recorded: page ${code} takes no such answer.`);
    return requireAnswer(op, `${choice.command} for ${person} ${note}`.trim());
  },
};

async function chosenPage(op: Operation, { page }: FormValues): Promise<Page | undefined> {
  return /^\d+$/.test(page ?? "") ? pageByCode(op, Number(page)) : undefined;
}

import type { Selector } from "../../center/audience.ts";
import { choiceField, listIn } from "../../conversation/fields.ts";
import type { FieldOption } from "../../conversation/form.ts";
import { after, DAY } from "../../kernel/clock.ts";
import type { Operation } from "../../kernel/operations/operation.ts";
import { oneLine, shorten } from "../../kernel/wording/plain.ts";
import { findSelector } from "../../paging/recipients.ts";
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

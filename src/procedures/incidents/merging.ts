import { Hook } from "../../kernel/operations/hooks.ts";
import type { Operation } from "../../kernel/operations/operation.ts";
import { closePage, pageById, recipientsOf } from "../../paging/pages.ts";
import { isDutyOfficer } from "../../paging/questions/rule.ts";
import { everyoneOn } from "./everyone.ts";
import { watchRelief } from "./relief.ts";
import { spreadName } from "./report.ts";
import { decide } from "./store.ts";
import type { Facts, Incident } from "./tables.ts";
import { describeIncident } from "./wording.ts";

/** Two incidents have become one, which has the resources of both. */
export const incidentsMerged = new Hook<Incident>();

/** Makes `duplicate` part of `kept`: its people, pages, resources and timeline, and whatever only it knew. */
export async function mergeIncidents(op: Operation, duplicate: Incident, kept: Incident): Promise<Incident> {
  if (await addsNobody(op, duplicate, kept)) await closePage(op, duplicate.id, "the report was a duplicate");
  const closed = await decide(op, duplicate, {
    event: "merged",
    text: `${describeIncident(duplicate)} merged into ${kept.code}`,
    columns: { closedAt: op.now, outcome: "merged", mergedInto: kept.id },
  });
  await op.db
    .updateTable("incidents")
    .set({ mergedInto: kept.id })
    .where("mergedInto", "=", duplicate.id)
    .execute();
  const merged = await decide(op, kept, {
    event: "absorbed",
    text: `${kept.code} now includes ${duplicate.code}`,
    facts: combine(kept, duplicate),
    columns: { commanderId: kept.facts.clicrs?.command ? kept.commanderId : duplicate.commanderId },
  });
  await spreadName(op, merged, kept);
  for (const incident of [closed, merged]) await watchRelief(op, incident);
  await incidentsMerged.run(op, merged);
  return merged;
}

/** Only then may the second page stop being chased. */
async function addsNobody(op: Operation, duplicate: Incident, kept: Incident): Promise<boolean> {
  const [page, keptPage] = [await pageById(op, duplicate.id), await pageById(op, kept.id)];
  const told = (await everyoneOn(op, kept)).map(({ id }) => id);
  return (
    page.dutyOfficers.every(({ personId }) => isDutyOfficer(keptPage, personId)) &&
    (await recipientsOf(op, page)).every(({ id }) => told.includes(id))
  );
}

function combine({ facts: kept }: Incident, { facts: other, commanderId }: Incident): Facts {
  const clicrs = { ...other.clicrs, ...kept.clicrs };
  return {
    ...other,
    ...kept,
    clicrs,
    mayDuplicate: undefined,
    confirmed: other.confirmed === "escalating" ? "escalating" : (kept.confirmed ?? other.confirmed),
    fastAttack: clicrs.command ? undefined : (kept.fastAttack ?? other.fastAttack),
    teamsCalled: [...(kept.teamsCalled ?? []), ...(other.teamsCalled ?? [])],
    formerCommanders: [kept.formerCommanders ?? [], other.formerCommanders ?? [], commanderId ?? []].flat(),
  };
}

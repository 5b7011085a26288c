import type { Operation } from "../../../kernel/operations/operation.ts";
import { readDesk } from "../../../paging/desk.ts";
import { pageById, retitlePage } from "../../../paging/pages.ts";
import type { ReportReference } from "../../resources/reports.ts";
import { readResources } from "../../resources/state.ts";
import { isCommitted } from "../../resources/statuses.ts";
import { endContact, readContacts } from "./contacts.ts";
import { endSupport } from "./support.ts";

/** For an incident that has closed: it no longer holds the center in service, and its 911 center is released. */
export async function releaseIncident(op: Operation, reportPageId: string): Promise<void> {
  await endSupport(op, reportPageId);
  // With the center out, a crew that is still there has nobody else to call.
  const isStaffed = (await readResources(op)).some((one) => isCommitted(one) && one.reportId === reportPageId);
  if (!isStaffed || !(await readDesk(op)).outSince) await endContact(op, reportPageId);
}

/** For an incident that has a new name, or has taken in other reports. Of two night contacts, each stays as it is. */
export async function moveNightTo(
  op: Operation,
  reportIds: readonly string[],
  { id, code, place }: ReportReference,
): Promise<void> {
  for (const table of ["nightContacts", "supportedIncidents"] as const) {
    const rows = await op.db
      .updateTable(table)
      .set({ name: `${code} (${place})` })
      .where("incident", "in", reportIds)
      .returning("incident")
      .execute();
    if (rows.length === 1)
      await op.db.updateTable(table).set({ incident: id }).where("incident", "in", reportIds).execute();
  }
  for (const contact of await readContacts(op))
    for (const pageId of reportIds.includes(contact.incident)
      ? [contact.commanderPageId, contact.countyPageId]
      : [])
      await retitlePage(op, await pageById(op, pageId), `Night contact: ${place}`);
}

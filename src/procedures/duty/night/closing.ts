import type { Operation } from "../../../kernel/operations/operation.ts";
import { endContact } from "./contacts.ts";
import { endSupport } from "./support.ts";

/** For an incident that has closed: it no longer holds the center in service, and its 911 center is released. */
export async function releaseIncident(op: Operation, reportPageId: string): Promise<void> {
  await endSupport(op, reportPageId);
  await endContact(op, reportPageId);
}

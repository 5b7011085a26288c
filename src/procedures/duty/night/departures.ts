import { centerRevised, isRemoval } from "../../../center/directory/changes.ts";
import { readContacts } from "./contacts.ts";

/** Someone who is taken off the list gets no more pages, so a crew can no longer count on them. */
export const noteLostContacts = centerRevised.on(async (op, { changes, uncovered }) => {
  const removed = changes.filter(isRemoval).map(({ after }) => after);
  for (const { name, commanderId, countyId } of removed.length > 0 ? await readContacts(op) : [])
    for (const { listing } of removed.filter(({ id }) => id === commanderId || id === countyId))
      uncovered.push(
        `No night contact for ${name}: ${listing.name} was one end of it. Pass it to others with NIGHT.`,
      );
});

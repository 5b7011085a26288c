import { means, termsOf } from "../../../conversation/vocabulary/terms.ts";
import { renderText } from "../../../paging/media.ts";
import { statusesReported } from "../../resources/passing-on.ts";
import { isCommitted } from "../../resources/statuses.ts";
import { listsOf } from "../agencies.ts";
import { reaches } from "../fit.ts";
import { readBookings } from "../records.ts";
import { findLevel } from "./level.ts";

/** Available on the board is not available for orders. An agency that may take one for the other is told so. */
export const warnIfNotOffered = statusesReported.on(async (op, { resources, changes, notes }) => {
  const { person } = op.actor;
  const ready = resources.filter(
    ({ status, kind, unit }) =>
      status === "available" && unit === person?.unit && listsOf(op.center).get(kind)?.includes(unit),
  );
  const bookings = ready.length > 0 ? await readBookings(op) : [];
  const mistaken = ready.flatMap(({ id, availability, place, note }) => {
    const word = termsOf(`${place ?? ""}; ${note ?? ""}`).find((term) => means(term, "level"));
    const level = word && findLevel(word.text);
    const isClearingACall = changes.some(
      ({ before }) => before.id === id && (isCommitted(before) || before.status === "returning"),
    );
    const isMistaken = level ? level !== availability : !reaches(availability, "local") && !isClearingACall;
    return isMistaken && !bookings.some(({ resourceId }) => resourceId === id) ? [{ id, availability, level }] : [];
  });
  if (mistaken.length === 0) return;
  const variables = {
    levels: mistaken.map(({ id, availability }) => `${id} is still ${availability.toUpperCase()}`).join(", "),
    resources: mistaken.map(({ id }) => id).join(" "),
    level: mistaken[0]?.level ?? "",
  };
  notes.push(renderText(op, { template: "availability-unchanged", variables }, "sms"));
});

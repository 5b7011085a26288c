import type { Operation } from "../../kernel/operations/operation.ts";
import { Refusal } from "../../kernel/operations/refusal.ts";
import { passOnStatuses } from "./passing-on.ts";
import { readResources } from "./state.ts";
import { isCommitted } from "./statuses.ts";
import { setStatuses } from "./statusing.ts";
import { describeTogether } from "./wording.ts";

/**
 * Puts in quarters those of the actor's unit that were on their way home or checked in elsewhere. One that is on
 * an incident may be days away, and one that broke down may still be unfit, so those must be named.
 */
export async function bringAllBack(op: Operation): Promise<{ reply: string; areAllBack: boolean }> {
  const own = (await readResources(op)).filter(({ unit }) => unit === op.actor.person?.unit);
  if (own.length === 0)
    throw new Refusal("invalid", "Nothing changed: name the resources. Send: status RESOURCES in quarters");

  const away = own.filter((resource) => resource.away);
  const left = away.filter((resource) => isCommitted(resource) || resource.status === "out-of-service");
  const changes = await setStatuses(
    op,
    away.filter((resource) => !left.includes(resource)).map(({ id }) => ({ id, status: "in-quarters" })),
  );
  const back = changes.map(({ after }) => after);
  await passOnStatuses(op, back, changes);
  const reply = [
    ...describeTogether(back).map((words) => `${words}.`),
    left.length > 0
      ? `NOT changed: ${describeTogether(left).join("; ")}. If back, send: STATUS ${left.map(({ id }) => id).join(" ")} IN QUARTERS`
      : "All are back.",
  ].join(" ");
  return { reply, areAllBack: left.length === 0 };
}

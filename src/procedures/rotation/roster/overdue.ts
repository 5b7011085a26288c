import { withPhone } from "../../../center/phones.ts";
import type { Operation } from "../../../kernel/operations/operation.ts";
import { type Deadline, setDeadline } from "../../../kernel/queue/deadlines.ts";
import { alertDispatch, type Notice, tellDispatch } from "../../../paging/notices.ts";
import { agencyName, contactsOf } from "../agencies.ts";
import { readAssignment, updateAssignment } from "../assignments/records.ts";
import { chronicle, type Offer, readOffer } from "../records.ts";
import { describeOrder } from "../wording.ts";

export async function awaitRoster(op: Operation, { turn }: Offer, dueAt: Date): Promise<void> {
  await updateAssignment(op, turn, { rosterDueAt: dueAt });
  await setDeadline(op, rosterDue, String(turn.id), dueAt);
}

/** Toneout takes no order back by itself: the dispatcher chooses between more time and the next agency. */
export const rosterDue: Deadline = {
  kind: "order.roster-due",
  async fire(op, turnId) {
    const offer = await readOffer(op, turnId);
    const { order, turn } = offer;
    const { roster, travel, stage } = await readAssignment(op, turn);
    const hasRoster = roster.length > 0;
    const hasLeft = stage !== "accepted";
    if (turn.state !== "accepted" || order.state !== "filled" || (hasRoster && (travel || hasLeft))) return;

    const agency = agencyName(op, turn.unitId);
    const title = `${agency} has sent no ${hasRoster ? "travel plans" : "roster"}`;
    await chronicle(op, offer, hasRoster ? "no-travel-plans" : "roster-overdue", `${title}.`);
    const contacts = (await contactsOf(op, turn.unitId)).map((person) => withPhone(op, person));
    const choices = [
      { label: "Give more time", command: `order ${order.code} extend` },
      { label: "Move on down the list", command: `order ${order.code} next` },
    ];
    const notice: Notice = {
      title,
      template: "roster-overdue",
      variables: { agency, order: describeOrder(order), orderCode: order.code, hasRoster, hasLeft, contacts },
      buttons: hasLeft ? [] : choices,
    };
    await (hasRoster ? tellDispatch(op, notice) : alertDispatch(op, notice));
  },
};

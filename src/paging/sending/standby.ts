import { after, MINUTE } from "../../kernel/clock.ts";
import { log } from "../../kernel/operations/log.ts";
import type { Operation } from "../../kernel/operations/operation.ts";
import type { Deadline } from "../../kernel/queue/deadlines.ts";
import { setDeadline } from "../../kernel/queue/deadlines.ts";
import type { Tables } from "../../kernel/store/tables.ts";
import { alertDispatch, tellDispatch } from "../notices.ts";
import { closePage } from "../pages.ts";
import type { Delivery } from "../tables.ts";
import { wasSent } from "../tables.ts";

/** How long texts go straight to the standby, before the provider that failed is tried again. */
const REST_MS = 5 * MINUTE;
/** It must then work for this long before dispatch is told that it is back, so that an outage is told once. */
const PROBATION_MS = 10 * MINUTE;

export function providersOf(op: Operation, { channel }: Pick<Delivery, "channel">): readonly string[] {
  return op.channels.get(channel)?.providers ?? [];
}

/** Another provider that may take this delivery. */
export function standbyFor(op: Operation, delivery: Delivery): string | undefined {
  return providersOf(op, delivery).find((name) => name !== delivery.provider && !delivery.barred.includes(name));
}

export function restingProviders({ db, now }: Operation): Promise<Tables["outages"][]> {
  return db.selectFrom("outages").selectAll().where("restsUntil", ">", now).execute();
}

/** A text has been moved from one provider to another. So are those that follow, for a while. */
export async function noteOutage(
  op: Operation,
  outage: { provider: string; standby: string; reason: string },
): Promise<void> {
  const { provider, standby, reason } = outage;
  const known = await op.db.selectFrom("outages").selectAll().execute();
  const isResting = (name: string): boolean =>
    known.some((one) => one.provider === name && one.restsUntil > op.now);
  const restsUntil = after(op.now, REST_MS);
  await op.db
    .insertInto("outages")
    .values({ provider, reason, restsUntil })
    .onConflict((conflict) => conflict.column("provider").doUpdateSet({ reason, restsUntil }))
    .execute();
  await setDeadline(op, outageCheck, provider, after(restsUntil, PROBATION_MS));
  // What waits in one provider's queue is not in the other's.
  if (!isResting(provider))
    await op.db.updateTable("lanes").set({ clearAt: op.now }).where("channel", "=", "sms").execute();
  if (known.some((one) => one.provider === provider)) return;

  await log(op, "provider.failed", `Texts are not going by ${provider}: ${reason}`);
  const other = known.find((one) => one.provider === standby && isResting(standby));
  if (other) {
    // It is no longer true, and must not arrive once texts go again.
    if (other.noticeId) await closePage(op, other.noticeId, "the standby failed too");
    const variables = { reasons: [other.reason, reason] };
    await tellDispatch(op, {
      title: "Texts are failing by both providers",
      priority: "announcement",
      template: "providers-failed",
      variables,
    });
    return;
  }
  const notice = await alertDispatch(op, {
    title: `Texts now go by ${standby}`,
    template: "provider-failed",
    variables: outage,
  });
  await op.db
    .updateTable("outages")
    .set({ noticeId: notice?.id ?? null })
    .where("provider", "=", provider)
    .execute();
}

/** An outage is over once its provider has sent a text, and has long failed none. */
export const outageCheck: Deadline = {
  kind: "provider.check",
  async fire(op, provider) {
    const recent = await op.db
      .selectFrom("deliveries")
      .innerJoin("pages", "pages.id", "pageId")
      .select(["state", "reason"])
      .where("pages.createdAt", ">=", after(op.now, -PROBATION_MS))
      .where((row) => row.and({ provider, channel: "sms" }))
      .execute();
    const isSetUp = providersOf(op, { channel: "sms" }).includes(provider);
    if (isSetUp && !recent.some(wasSent))
      return setDeadline(op, outageCheck, provider, after(op.now, PROBATION_MS));
    await op.db.deleteFrom("outages").where("provider", "=", provider).execute();
    if (!isSetUp) return;
    await log(op, "provider.recovered", `Texts are going by ${provider} again`);
    await tellDispatch(op, {
      title: `Texts go by ${provider} again`,
      template: "provider-recovered",
      variables: { provider },
    });
  },
};

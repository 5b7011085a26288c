import { isOutage } from "../store/outages.ts";

/**
 * Does `work` on all the items together. If that fails, it is done on each half, and so on down, so that one bad
 * item holds up no other. Gives the bad ones, with their errors. An outage is no item's fault, and is thrown.
 * `work` must leave nothing behind when it fails: within an operation, make it `undoable`.
 */
export async function allButTheBad<T>(
  items: readonly T[],
  work: (some: readonly T[]) => Promise<unknown>,
): Promise<Map<T, unknown>> {
  try {
    if (items.length > 0) await work(items);
    return new Map();
  } catch (error) {
    if (isOutage(error)) throw error;
    if (items.length === 1) return new Map(items.map((item) => [item, error]));
    const half = items.length >> 1;
    const first = await allButTheBad(items.slice(0, half), work);
    return new Map([...first, ...(await allButTheBad(items.slice(half), work))]);
  }
}

import type { Procedure } from "../../../procedures/contract/procedure.ts";
import type { View } from "../../../procedures/contract/view.ts";
import { logView } from "./log.ts";
import { noticesView } from "./notices.ts";
import { overviewView } from "./overview.ts";

/** Every view of the console, by name: its own, and those of the procedures. */
export function viewsOf(procedures: readonly Procedure[], isSandbox: boolean): [string, View][] {
  const own = { overview: overviewView(procedures, isSandbox), notices: noticesView, log: logView };
  return [own, ...procedures.map(({ views = {} }) => views)].flatMap((views) => Object.entries<View>(views));
}

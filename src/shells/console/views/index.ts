import type { Procedure } from "../../../procedures/contract/procedure.ts";
import type { View } from "../../../procedures/contract/view.ts";
import { formsView, formView, helpView } from "./commands.ts";
import { logView } from "./log.ts";
import { groundView, mapView, spotView } from "./map.ts";
import { noticesView } from "./notices.ts";
import { accountView, overviewView } from "./overview.ts";

/** Every view of the console, by name: its own, and those of the procedures. */
export function viewsOf(procedures: readonly Procedure[], isSandbox: boolean): [string, View][] {
  const own = {
    overview: overviewView(procedures, isSandbox),
    account: accountView,
    form: formView(procedures),
    forms: formsView(procedures),
    help: helpView(procedures),
    map: mapView(isSandbox),
    ground: groundView,
    spot: spotView,
    notices: noticesView,
    log: logView,
  };
  return [own, ...procedures.map(({ views = {} }) => views)].flatMap((views) => Object.entries<View>(views));
}

import { incidentsView } from "../../../procedures/incidents/console.ts";
import { modesView } from "../../../procedures/modes/console.ts";
import { pagesView } from "../../../procedures/pages/console.ts";
import { reportView } from "../../../procedures/pages/console-report.ts";
import { boardView } from "../../../procedures/resources/console.ts";
import { ordersView } from "../../../procedures/rotation/console.ts";
import { logView } from "./log.ts";
import { noticesView } from "./notices.ts";
import { overviewView } from "./overview.ts";

export type { View } from "../../../procedures/contract/view.ts";

export const VIEWS = {
  overview: overviewView,
  pages: pagesView,
  notices: noticesView,
  board: boardView,
  incidents: incidentsView,
  orders: ordersView,
  modes: modesView,
  log: logView,
  report: reportView,
};

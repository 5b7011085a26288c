import { boardView } from "./board.ts";
import { incidentsView } from "./incidents.ts";
import { logView } from "./log.ts";
import { modesView } from "./modes.ts";
import { noticesView } from "./notices.ts";
import { ordersView } from "./orders.ts";
import { overviewView } from "./overview.ts";
import { pagesView } from "./pages.ts";
import { reportView } from "./report.ts";

export type { View } from "./view.ts";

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

import { boardView } from "./board.ts";
import { logView } from "./log.ts";
import { modesView } from "./modes.ts";
import { overviewView } from "./overview.ts";
import { pagesView } from "./pages.ts";
import { reportView } from "./report.ts";

export type { View } from "./view.ts";

export const VIEWS = {
  overview: overviewView,
  pages: pagesView,
  board: boardView,
  modes: modesView,
  log: logView,
  report: reportView,
};

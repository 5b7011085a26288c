import { pageAnswered, pageSent } from "../../paging/events.ts";
import { describePage } from "../../paging/pages.ts";
import type { Page } from "../../paging/tables.ts";
import type { Procedure } from "../contract/procedure.ts";
import { summaryOf } from "../incidents/state.ts";
import { incidentChanged } from "../incidents/store.ts";
import { describeIncident } from "../incidents/wording.ts";
import { modeChanged } from "../modes/announce.ts";
import { viewResource } from "../resources/routes.ts";
import { statusesChanged } from "../resources/statusing.ts";
import { gapsInWebhooks, webhookSections } from "./config.ts";
import { publish } from "./publish.ts";

const pageOf = ({ id, code, kind, title, priority }: Page): object => ({
  id,
  code: String(code),
  kind,
  title,
  urgent: priority === "urgent",
});

const pages = pageSent.on((op, page) =>
  publish(op, "pages", {
    about: describePage(page),
    isUrgent: page.priority === "urgent",
    data: { page: { ...pageOf(page), text: page.content.texts.email } },
  }),
);

const answers = pageAnswered.on((op, { page, answer: { personId, personName, verdict, note, arrivesAt } }) =>
  publish(op, "answers", {
    about: describePage(page),
    data: { page: pageOf(page), answer: { person: personId, name: personName, verdict, note, arrivesAt } },
  }),
);

const statuses = statusesChanged.on(async (op, { changes }) => {
  for (const { before, after } of changes)
    await publish(op, "statuses", { about: after.id, data: { resource: viewResource(after), was: before.status } });
});

const incidents = incidentChanged.on((op, { incident, change, text }) =>
  publish(op, "incidents", {
    about: describeIncident(incident),
    data: { incident: summaryOf(incident), change, text },
  }),
);

const modes = modeChanged.on((op, { zoneId, zoneName, fromMode, toMode, why }) =>
  publish(op, "modes", {
    about: zoneName,
    data: { zone: { id: zoneId, name: zoneName }, mode: toMode, was: fromMode, why },
  }),
);

/** Tells other systems what happens, by signed requests that are stored and retried like any delivery. */
export const webhooksProcedure: Procedure = {
  sections: webhookSections,
  gaps: gapsInWebhooks,
  listeners: [pages, answers, statuses, incidents, modes],
};

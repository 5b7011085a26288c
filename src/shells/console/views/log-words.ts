import { CHANNELS, TRAITS } from "../../../kernel/channels.ts";

/** By the whole of an event's name, or else by what comes before its dot. */
const EVENTS: Readonly<Record<string, string>> = {
  access: "Access",
  agency: "Rotation",
  backfill: "Backfill",
  cad: "County CAD",
  call: "Phone call",
  "call-out": "Call-out",
  center: "Service",
  "check-in": "Check-in",
  clock: "Clock",
  command: "Asked for",
  "command.refused": "Not acted on",
  coverage: "Coverage",
  "delivery.failed": "Not delivered",
  delivery: "Delivery in doubt",
  desk: "Dispatchers' hours",
  duty: "Hand-over",
  "duty-officer": "Duty officer",
  files: "Center's files",
  incident: "Fire",
  leave: "Leave",
  message: "Message",
  "message.automatic": "Automatic reply",
  mode: "Dispatch mode",
  "mutual-aid": "Mutual aid",
  "night-contact": "Night contact",
  "on-call": "On call",
  notice: "Told to dispatch",
  order: "Order",
  page: "Page",
  "page.sent": "Page sent",
  "page.ack": "Answer",
  "page.unable": "Answer",
  "page.raised": "Nobody took it",
  person: "People",
  planning: "Planning level",
  provider: "Provider",
  recall: "Recall",
  resource: "Status",
  "resource.silent": "Status check",
  rota: "Rota",
  "sign-up": "Sign-up",
  "smoke-report": "Smoke report",
  staffing: "Staffing",
  support: "Support",
  texts: "Texts",
  vocabulary: "Vocabulary",
  weather: "Weather",
};

const WAYS: Readonly<Record<string, string>> = {
  timer: "",
  console: "at the console",
  api: "through the API",
  voice: "by phone",
  ...Object.fromEntries(
    CHANNELS.filter((channel) => channel !== "voice").map((channel) => [channel, `by ${TRAITS[channel].word}`]),
  ),
};

export function describeEvent(event: string): string {
  const [topic = ""] = event.split(".");
  return EVENTS[event] ?? EVENTS[topic] ?? topic;
}

/** "North FDO, by text" */
export function describeActor({ actorName, via }: { actorName: string; via: string }): string {
  return [actorName, WAYS[via]].filter(Boolean).join(", ");
}

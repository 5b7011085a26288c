import type { Medium } from "../kernel/channels.ts";
import { timeOfDay } from "../kernel/clock.ts";
import type { Setup } from "../kernel/operations/operation.ts";
import { toGsm } from "../kernel/wording/gsm.ts";
import { shorten } from "../kernel/wording/plain.ts";
import type { Variables, Wording } from "../kernel/wording/templates.ts";
import { speak } from "./speech.ts";

type RenderContext = Setup & { readonly now: Date };

/** What may be put above a page when it is sent: that it is delayed, or why it comes to a backup. */
export const HEADING_LIMIT = 200;

/** Characters. Twilio takes 1600 and Discord 2000; a call reads the page twice in 4000 of TwiML. */
const LIMITS: Record<Medium, number> = {
  sms: 1600 - HEADING_LIMIT,
  voice: 1400 - HEADING_LIMIT,
  chat: 1950 - HEADING_LIMIT,
  email: 200_000,
};
const SHORTEST_CUT = 60;

/** The words of a page in one medium, within its limit. */
export function renderText(
  op: RenderContext,
  wording: Wording,
  medium: Medium,
  code: number | null = null,
): string {
  const common = {
    time: timeOfDay(op.now, op.center.timeZone),
    code,
    medium,
    canReply: medium === "sms" && op.channels.get("sms")?.takesAnswers !== false,
    centerName: op.center.name,
  };
  const fill = (variables: Variables): string => {
    const text = op.templates.render(wording.template, { ...common, ...variables });
    if (medium === "voice") return speak(text, op.center.config.resources);
    return medium === "sms" ? toGsm(text) : text;
  };
  return fit(fill, wording, LIMITS[medium]);
}

export function renderTexts(op: RenderContext, wording: Wording, code: number | null): Record<Medium, string> {
  const render = (medium: Medium): string => renderText(op, wording, medium, code);
  return { sms: render("sms"), voice: render("voice"), chat: render("chat"), email: render("email") };
}

/** Shortens the longest variable until the text fits, so that its labels and its last line survive. */
function fit(fill: (variables: Variables) => string, { variables, neverCut }: Wording, limit: number): string {
  const current = { ...variables };
  let text = fill(current);
  while (text.length > limit) {
    const [longest] = Object.entries(current)
      .flatMap(([name, value]) => (typeof value === "string" && !neverCut?.includes(name) ? [{ name, value }] : []))
      .sort((a, b) => b.value.length - a.value.length);
    if (!longest || longest.value.length <= SHORTEST_CUT) break;
    const { length } = longest.value;
    current[longest.name] = shorten(longest.value, Math.max(length - (text.length - limit), length >> 1));
    text = fill(current);
  }
  return shortenKeepingEnd(text, limit);
}

/** A page's last line has its time and its code. */
export function shortenKeepingEnd(text: string, limit: number): string {
  if (text.length <= limit) return text;
  const lastLine = shorten(text.slice(text.lastIndexOf("\n")), SHORTEST_CUT * 2);
  return shorten(text, limit - lastLine.length) + lastLine;
}

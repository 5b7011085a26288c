import { escapeHtml, listed, oneLine } from "../../src/kernel/wording/plain.ts";
import type { Link, OutboundMessage } from "../../src/paging/channel.ts";

const BUTTON_STYLE =
  "display:inline-block;margin:0 8px 8px 0;padding:12px 20px;border-radius:4px;background:#1f3a5f;color:#fff;text-decoration:none";

export function mailContent(
  message: OutboundMessage,
  publicUrl: string | undefined,
  takesReplies: boolean,
): { subject: string; text: string; html: string } {
  const { choices, answerToken, link } = message;
  const replies = listed(
    choices.map(({ command }) => command.toUpperCase()),
    "or",
  );
  const text = takesReplies && replies ? `${message.text}\n\nYou can answer by replying ${replies}.` : message.text;
  const links: Link[] = [
    ...(answerToken && publicUrl
      ? choices.map(({ label }, index) => ({ label, url: `${publicUrl}/answer/${answerToken}/${index}` }))
      : []),
    ...(link ? [link] : []),
  ];
  const buttons = links.map(
    ({ label, url }) => `<a href="${escapeHtml(url)}" style="${BUTTON_STYLE}">${escapeHtml(label)}</a>`,
  );
  const font = message.table ? "monospace" : "sans-serif";
  return {
    subject: oneLine(message.title),
    text: [text, ...links.map(({ label, url }) => `${label}: ${url}`)].join("\n\n"),
    html: `<div style="font:16px/1.5 ${font}"><pre style="font:inherit;white-space:pre-wrap">${escapeHtml(text)}</pre>${buttons.join("")}</div>`,
  };
}

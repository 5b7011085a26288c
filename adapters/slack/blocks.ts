import type { types } from "@slack/bolt";
import { shorten } from "../../src/kernel/wording/plain.ts";
import type { OutboundMessage } from "../../src/paging/channel.ts";

export const CHOICE_ACTION = "choice";

const SECTION_LIMIT = 3000;
const MOST_SECTIONS = 12;

interface Content {
  text: string;
  blocks: types.KnownBlock[];
}

/** Plain text is never searched for mentions or markup, so users' words stay words. */
export function plain(text: string): types.PlainTextElement {
  return { type: "plain_text", text, emoji: false };
}

/** `text` is what a notification shows. Unescaped, `<!channel>` in it would wake everyone. */
export function textContent(text: string, table = false): Content {
  const parts = shorten(text, SECTION_LIMIT * MOST_SECTIONS).match(/.{1,1499}$|.{1,1499}\n|.{1,1499}/gsu) ?? [];
  return {
    text: shorten(text, SECTION_LIMIT).replaceAll("&", "&amp;").replaceAll("<", "&lt;").replaceAll(">", "&gt;"),
    blocks: parts.map((part) =>
      table
        ? {
            type: "rich_text",
            elements: [{ type: "rich_text_preformatted", elements: [{ type: "text", text: part }] }],
          }
        : // Without `expand`, Slack may fold the end of a page behind "see more".
          { type: "section", text: plain(part), expand: true },
    ),
  };
}

export function pageContent({ text, table, choices, link, revises }: OutboundMessage): Content {
  const content = textContent(text, table);
  const buttons: types.Button[] = choices.map(({ label, command }, index) => ({
    type: "button",
    action_id: `${CHOICE_ACTION}:${index}`,
    text: plain(label),
    value: command,
    ...(index === 0 && { style: "primary" }),
  }));
  if (link) buttons.push({ type: "button", action_id: "link", text: plain(link.label), url: link.url });
  if (buttons.length > 0) content.blocks.push({ type: "actions", elements: buttons });
  if (revises) content.blocks.push({ type: "context", elements: [plain(revises.status)] });
  return content;
}

import {
  type APIButtonComponent,
  type APIInteractionResponseCallbackData,
  ButtonStyle,
  ComponentType,
} from "discord.js";
import { shorten } from "../../src/kernel/wording/plain.ts";
import type { OutboundMessage } from "../../src/paging/channel.ts";

export type Content = Pick<
  APIInteractionResponseCallbackData,
  "content" | "allowed_mentions" | "components" | "embeds"
>;

const CONTENT_LIMIT = 2000;
const BUTTONS_PER_ROW = 5;
const FENCE = "```";

/** Text that Discord shows as it is: no markup, and nobody mentioned. */
export function textContent(text: string, table = false): Content {
  const escaped = escapeMarkup(text);
  // Nothing in a code block needs escaping, so it also takes a text that escaping would push over the limit.
  const fenced = `${FENCE}\n${shorten(text.replaceAll("`", "'"), CONTENT_LIMIT - 8)}\n${FENCE}`;
  return { content: table || escaped.length > CONTENT_LIMIT ? fenced : escaped, allowed_mentions: { parse: [] } };
}

/** Splits a long reply at line ends, into as many messages as it needs. Escaping can double all but a table. */
export function textContents(text: string, table = false): Content[] {
  const parts = text.match(table ? /.{1,1900}$|.{1,1900}\n|.{1,1900}/gs : /.{1,950}$|.{1,950}\n|.{1,950}/gsu);
  return (parts ?? [text]).map((part) => textContent(part.trimEnd(), table));
}

export function pageContent({ text, table, choices, link, revises }: OutboundMessage): Content {
  const buttons: APIButtonComponent[] = choices.map(({ label, command }, index) => ({
    type: ComponentType.Button,
    style: index === 0 ? ButtonStyle.Success : ButtonStyle.Secondary,
    label,
    custom_id: command,
  }));
  if (link) buttons.push({ type: ComponentType.Button, style: ButtonStyle.Link, label: link.label, url: link.url });
  return {
    ...textContent(text, table),
    components: Array.from({ length: Math.ceil(buttons.length / BUTTONS_PER_ROW) }, (_, row) => ({
      type: ComponentType.ActionRow,
      components: buttons.slice(row * BUTTONS_PER_ROW, (row + 1) * BUTTONS_PER_ROW),
    })),
    embeds: revises ? [{ description: escapeMarkup(revises.status) }] : [],
  };
}

/** Discord reads no markup within a link, so a backslash there would become part of the address. */
function escapeMarkup(text: string): string {
  return text.replace(
    /(https?:\/\/[^\s<]+[^\s<.,:;"')\]])|[\\*_~`|[<]|^[#>-]/gm,
    (markup, link?: string) => link ?? `\\${markup}`,
  );
}

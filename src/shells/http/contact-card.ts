import type { FastifyPluginAsync } from "fastify";
import type { Operator } from "../../kernel/operations/operation.ts";
import type { Channel } from "../../paging/channel.ts";

const STEPS = [
  "Pages come from these numbers. To let them through Do Not Disturb, save this contact, and then:",
  "iPhone: open it, tap Edit, then Text Tone, and turn on Emergency Bypass. Do the same under Ringtone.",
  "Android: star it. In Settings, Do Not Disturb, People, allow both messages and calls from starred contacts.",
].join("\n");
const LINE_LIMIT = 75;

/** A vCard of every number that pages may come from. They are no secret, so it needs no token. */
export function contactCard(operator: Operator, channels: readonly Channel[]): FastifyPluginAsync {
  return async (server) => {
    server.get("/contact.vcf", async (_request, reply) => {
      const others = await Promise.all(channels.map((channel) => channel.otherNumbers?.() ?? []));
      const numbers = new Set([...channels.flatMap(({ from }) => from ?? []), ...others.flat()]);
      if (numbers.size === 0) return reply.callNotFound();
      const name = escaped(`${operator.center.name} Paging`);
      const lines = [
        "BEGIN:VCARD",
        "VERSION:3.0",
        `N:${name};;;;`,
        `FN:${name}`,
        ...[...numbers].map((number) => `TEL;TYPE=CELL:${number}`),
        `NOTE:${escaped(STEPS)}`,
        "END:VCARD",
      ];
      return reply
        .type("text/vcard; charset=utf-8")
        .header("content-disposition", 'inline; filename="paging.vcf"')
        .send(lines.map(folded).join(""));
    });
  };
}

function escaped(text: string): string {
  return text.replace(/[\\,;]/g, "\\$&").replace(/\r?\n|\r/g, "\\n");
}

/** A long line goes on after a line break and a space. */
function folded(line: string): string {
  return `${line.match(new RegExp(`.{1,${LINE_LIMIT - 1}}`, "gu"))?.join("\r\n ")}\r\n`;
}

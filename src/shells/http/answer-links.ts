import { randomUUID } from "node:crypto";
import formBody from "@fastify/formbody";
import type { FastifyPluginAsync, FastifyReply } from "fastify";
import type { Inbox } from "../../conversation/inbox.ts";
import { escapeHtml } from "../../kernel/wording/plain.ts";
import { sendHtml } from "./html.ts";

interface LinkRequest {
  Params: { token: string; choice: string };
}

/** The pages behind an email's buttons and a notification's link. Mail scanners follow links, so opening one answers nothing by itself. */
export function answerLinks(inbox: Inbox): FastifyPluginAsync {
  return async (server) => {
    await server.register(formBody);
    server.get<LinkRequest>("/answer/:token", async (request, reply) => {
      const { token } = request.params;
      const sent = await inbox.sentWith(token);
      if (!sent?.person) return show(reply.code(404), "This link is not valid.");
      const forms = sent.choices.map(
        ({ label }, index) =>
          `<form method="post" action="${escapeHtml(token)}/${index}"><button>${escapeHtml(label)}</button></form>`,
      );
      return show(reply, sent.text, forms.join(""));
    });
    server.route<LinkRequest>({
      method: ["GET", "POST"],
      url: "/answer/:token/:choice",
      async handler(request, reply) {
        const sent = await inbox.sentWith(request.params.token);
        const choice = sent?.choices[Number(request.params.choice)];
        if (!sent?.person || !choice) return show(reply.code(404), "This link is not valid.");
        if (request.method === "POST") return show(reply, (await inbox.choose(sent, choice, randomUUID())).text);
        const button = `<button>${escapeHtml(`${choice.label} as ${sent.person.name}`)}</button>`;
        return show(reply, sent.text, `<form method="post">${button}</form>`);
      },
    });
  };
}

function show(reply: FastifyReply, text: string, form = ""): FastifyReply {
  return sendHtml(reply, "Toneout", `<p>${escapeHtml(text)}</p>${form}`);
}

import type { FastifyReply } from "fastify";
import { escapeHtml } from "../../kernel/wording/plain.ts";

const STYLE = [
  "body{font:1.2rem/1.5 system-ui;margin:2rem auto;max-width:32rem;padding:0 1rem}",
  "h1{font-size:1.5rem}h2{font-size:1.2rem}p{white-space:pre-wrap}",
  "button{font:inherit;padding:.8rem 1.6rem;margin:.4rem 0}",
  "label{display:block;margin:1rem 0}input{font:inherit;box-sizing:border-box;width:100%;padding:.4rem}",
  "[type=checkbox]{width:1.3rem;height:1.3rem;margin:0 .5rem 0 0;vertical-align:middle}",
  "[role=alert]{color:#a11616;font-weight:700}",
].join("");

/** A plain page for someone who is not signed in. It runs no script. `body` is HTML, and must be escaped already. */
export function sendHtml(reply: FastifyReply, title: string, body: string): FastifyReply {
  return reply
    .type("text/html; charset=utf-8")
    .header(
      "content-security-policy",
      "default-src 'none'; style-src 'unsafe-inline'; form-action 'self'; frame-ancestors 'none'",
    )
    .header("referrer-policy", "no-referrer")
    .header("cache-control", "no-store")
    .send(
      `<!doctype html><html lang="en"><meta name="viewport" content="width=device-width"><title>${escapeHtml(title)}</title>` +
        `<style>${STYLE}</style><main>${body}</main></html>`,
    );
}

import formBody from "@fastify/formbody";
import type { FastifyPluginAsync, FastifyReply } from "fastify";
import { z } from "zod";
import { VISITOR } from "../../center/actors.ts";
import { FIELDS } from "../../center/directory/listing.ts";
import { readPhone } from "../../center/values.ts";
import type { Operation, Operator } from "../../kernel/operations/operation.ts";
import { Refusal } from "../../kernel/operations/refusal.ts";
import { escapeHtml } from "../../kernel/wording/plain.ts";
import { consentText } from "../../procedures/people/consent.ts";
import { signUp } from "../../procedures/people/sign-ups.ts";
import { sendHtml } from "./html.ts";

const form = z.object({ name: z.string().catch(""), number: z.string().catch(""), agrees: z.string().catch("") });

type Form = z.output<typeof form>;

/** Where people agree to be texted. It needs no sign-in, so that the carriers' reviewers can see it. */
export function signUpPage(operator: Operator): FastifyPluginAsync {
  return async (server) => {
    await server.register(formBody);
    const show = async (reply: FastifyReply, body: (op: Operation) => string): Promise<FastifyReply> => {
      const title = `Get pages from ${operator.center.name}`;
      return sendHtml(
        reply,
        title,
        `<h1>${escapeHtml(title)}</h1>${await operator.inspect(VISITOR, async (op) => body(op))}`,
      );
    };

    server.get("/sign-up", (_request, reply) => show(reply, (op) => formOf(op, form.parse({}), "")));
    server.post("/sign-up", async (request, reply) => {
      const given = form.parse(Object(request.body));
      try {
        await operator.operate(VISITOR, (op) => take(op, given), "strangers");
      } catch (error) {
        if (!(error instanceof Refusal)) throw error;
        return show(reply.code(400), (op) => formOf(op, given, error.message));
      }
      return show(
        reply,
        () =>
          "<p>Thank you. You will get a text once the center has approved your sign-up. Until then, nothing changes.</p>",
      );
    });
  };
}

function take(op: Operation, { agrees, ...given }: Form): Promise<void> {
  const [name, number] = [FIELDS.name.safeParse(given.name).data, readPhone(given.number.trim())];
  if (!name) throw new Refusal("invalid", "Give your name, in 100 letters or fewer.");
  if (!number) throw new Refusal("invalid", "Give your mobile number, with its area code.");
  if (!agrees) throw new Refusal("invalid", "Tick the box if you agree. Nothing was kept.");
  return signUp(op, { name, number, means: "sign-up", wording: consentText(op, "consent") });
}

function formOf(op: Operation, { name, number }: Form, problem: string): string {
  const text = (template: Parameters<typeof consentText>[1]): string => escapeHtml(consentText(op, template));
  return `${problem && `<p role="alert">${escapeHtml(problem)}</p>`}
<form method="post">
<label>Your name <input name="name" required maxlength="100" autocomplete="name" value="${escapeHtml(name)}"></label>
<label>Your mobile number <input name="number" type="tel" required autocomplete="tel" value="${escapeHtml(number)}"></label>
<label><input name="agrees" type="checkbox" required>${text("consent")}</label>
<p>See the <a href="#terms">terms</a> and the <a href="#privacy">privacy policy</a>.</p>
<button>Sign up</button>
</form>
<h2 id="terms">Terms</h2><p>${text("consent-terms")}</p>
<h2 id="privacy">Privacy policy</h2><p>${text("consent-privacy")}</p>`;
}

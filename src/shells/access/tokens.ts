import { z } from "zod";
import { API_TOKEN, asPerson } from "../../center/actors.ts";
import type { Actor } from "../../kernel/operations/actor.ts";
import { typedText } from "../../kernel/operations/limits.ts";
import { log } from "../../kernel/operations/log.ts";
import type { Operator } from "../../kernel/operations/operation.ts";
import { Refusal } from "../../kernel/operations/refusal.ts";
import { type Route, route } from "../../procedures/contract/route.ts";
import { requirePerson } from "../../procedures/people/finding.ts";
import { issue, revokeNamed, verify } from "./credentials.ts";
import { issueLink } from "./sign-in.ts";

const tokenName = z.string().regex(/^[\w.-]{1,64}$/, "must be letters, digits, dots and hyphens");

/** A person's token has that person's roles. A system's acts as a dispatcher, under its own name. */
export async function actorOfToken(operator: Operator, secret: string): Promise<Actor | undefined> {
  const token = await verify(operator, "token", secret, operator.clock.now());
  const person = operator.center.person(token?.personId);
  if (person) return asPerson(person, "api");
  return token && { ...API_TOKEN, id: `(token ${token.name})`, name: token.name ?? "" };
}

/** Only TONEOUT_API_TOKEN gives out access, so that revoking any other token is the end of it. */
export function accessRoutes(baseUrl: () => string): Route[] {
  const may = (actor: Actor): boolean => actor.id === API_TOKEN.id;
  return [
    route({
      method: "POST",
      path: "/sign-in-links",
      summary: "Make a one-use link that signs a person in to the console",
      status: 201,
      may,
      givesSecret: true,
      body: z.object({ person: typedText(200) }),
      response: z.object({ url: z.string() }),
      run: async (op, { body }) => ({ url: await issueLink(op, requirePerson(op, body.person), baseUrl()) }),
    }),
    route({
      method: "POST",
      path: "/tokens",
      summary: "Issue an API token to a person or, without one, to a system",
      status: 201,
      may,
      givesSecret: true,
      body: z.object({ name: tokenName, person: typedText(200).optional() }),
      response: z.object({ token: z.string() }),
      async run(op, { body: { name, person } }) {
        const holder = person === undefined ? undefined : requirePerson(op, person);
        const taken = await op.db
          .selectFrom("credentials")
          .select("name")
          .where("name", "=", name)
          .executeTakeFirst();
        if (taken)
          throw new Refusal(
            "conflict",
            `There is already a token called ${name}. Revoke it, or choose another name.`,
          );
        await log(op, "access.token", `The token ${name} was issued${holder ? ` to ${holder.name}` : ""}`);
        return { token: await issue(op, "token", { name, personId: holder?.id }) };
      },
    }),
    route({
      method: "GET",
      path: "/tokens",
      summary: "List the API tokens that have been issued",
      may,
      response: z.object({
        tokens: z.array(z.object({ name: z.string(), person: z.string().nullable(), createdAt: z.iso.datetime() })),
      }),
      run: async ({ db }) => ({
        tokens: await db
          .selectFrom("credentials")
          .select(["name", "personId as person", "createdAt"])
          .where("kind", "=", "token")
          .orderBy("name")
          .execute(),
      }),
    }),
    route({
      method: "POST",
      path: "/tokens/:id/revoke",
      summary: "Revoke an API token, by its name",
      may,
      response: z.object({}),
      async run(op, { id: name }) {
        if (!(await revokeNamed(op, "token", name))) throw new Refusal("not-found", `No token is called ${name}.`);
        await log(op, "access.token", `The token ${name} was revoked`);
        return {};
      },
    }),
  ];
}

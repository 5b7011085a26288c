import { z } from "zod";
import { API_TOKEN, isDispatcher, VISITOR } from "../../center/actors.ts";
import type { Actor } from "../../kernel/operations/actor.ts";
import { typedText } from "../../kernel/operations/limits.ts";
import { log } from "../../kernel/operations/log.ts";
import type { Operation, Operator } from "../../kernel/operations/operation.ts";
import { Refusal } from "../../kernel/operations/refusal.ts";
import { hasWords, oneLine } from "../../kernel/wording/plain.ts";
import type { Route } from "../../procedures/contract/route.ts";
import { route } from "../../procedures/contract/route.ts";
import { issue, revokeNamed, verify } from "./credentials.ts";

/** It keeps a display's name apart from the tokens', which have no spaces. */
const PREFIX = "display ";

/** It reads what a dispatcher would, through the few views that are made for it. */
export async function actorOfDisplay(operator: Operator, secret: string): Promise<Actor | undefined> {
  const display = await verify(operator, "display", secret, operator.clock.now());
  return display && { ...VISITOR, id: `(${display.name})`, name: display.name ?? "" };
}

/** A display's link does not expire. An issued token cannot make one, so that revoking the token is the end of it. */
export function displayRoutes(baseUrl: () => string): Route[] {
  const may = (actor: Actor): boolean =>
    actor.id === API_TOKEN.id || (actor.via === "console" && isDispatcher(actor));
  return [
    route({
      method: "POST",
      path: "/displays",
      summary: "Make the link for a wall display",
      status: 201,
      may,
      givesSecret: true,
      body: z.object({ name: typedText(60).overwrite(oneLine).refine(hasWords, "is empty") }),
      response: z.object({ url: z.string() }),
      async run(op, { body: { name } }) {
        if ((await listDisplays(op)).some((display) => display.name === name))
          throw new Refusal(
            "conflict",
            `There is already a display called ${name}. Revoke it, or choose another name.`,
          );
        await log(op, "access.display", `A link was made for the wall display ${name}`);
        return { url: `${baseUrl()}/console/#wall=${await issue(op, "display", { name: PREFIX + name })}` };
      },
    }),
    route({
      method: "GET",
      path: "/displays",
      summary: "List the wall displays",
      may,
      response: z.object({ displays: z.array(z.object({ name: z.string(), createdAt: z.iso.datetime() })) }),
      run: async (op) => ({ displays: await listDisplays(op) }),
    }),
    route({
      method: "DELETE",
      path: "/displays/:id",
      summary: "Revoke a wall display's link, by its name",
      may,
      response: z.object({}),
      async run(op, { id: name }) {
        if (!(await revokeNamed(op, "display", PREFIX + name)))
          throw new Refusal("not-found", `No display is called ${name}.`);
        await log(op, "access.display", `The link of the wall display ${name} was revoked`);
        return {};
      },
    }),
  ];
}

async function listDisplays({ db }: Operation): Promise<{ name: string; createdAt: Date }[]> {
  const rows = await db
    .selectFrom("credentials")
    .select(["name", "createdAt"])
    .where("kind", "=", "display")
    .orderBy("name")
    .execute();
  return rows.map(({ name, createdAt }) => ({ name: name?.slice(PREFIX.length) ?? "", createdAt }));
}

import { z } from "zod";
import { anyone, isManager } from "../../center/actors.ts";
import { log } from "../../kernel/operations/log.ts";
import type { Operation } from "../../kernel/operations/operation.ts";
import { Refusal } from "../../kernel/operations/refusal.ts";
import type { Route } from "../../procedures/contract/route.ts";
import { route } from "../../procedures/contract/route.ts";
import { requirePerson } from "../../procedures/people/finding.ts";
import { subjectOf } from "../../procedures/people/subject.ts";
import { issue } from "./credentials.ts";

/** A person has one address for their shifts, so making one revokes the last. */
export function subscriptionRoutes(baseUrl: () => string): Route[] {
  return [
    route({
      method: "POST",
      path: "/people/:id/calendar",
      summary: "Make the address at which a person's calendar subscribes to their shifts. It revokes the last",
      status: 201,
      may: anyone,
      givesSecret: true,
      response: z.object({ url: z.string() }),
      async run(op, { id }) {
        const personId = await unsubscribe(op, id, "made");
        return { url: `${baseUrl()}/calendar/${await issue(op, "calendar", { personId })}.ics` };
      },
    }),
    route({
      method: "DELETE",
      path: "/people/:id/calendar",
      summary: "Revoke the address of a person's shifts",
      may: anyone,
      response: z.object({}),
      async run(op, { id }) {
        await unsubscribe(op, id, "revoked");
        return {};
      },
    }),
  ];
}

async function unsubscribe(op: Operation, typed: string, how: "made" | "revoked"): Promise<string> {
  if (typed !== op.actor.id && !isManager(op.actor))
    throw new Refusal("forbidden", "Your role may not do that for anyone else, so nothing was done.");
  const { id: personId, name } = requirePerson(op, typed);
  await op.db
    .deleteFrom("credentials")
    .where((row) => row.and({ kind: "calendar", personId }))
    .execute();
  await log(op, "access.calendar", `${name}: an address for their shifts was ${how}`, subjectOf(personId));
  return personId;
}

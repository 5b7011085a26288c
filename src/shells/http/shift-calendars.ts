import type { FastifyPluginAsync } from "fastify";
import { VISITOR } from "../../center/actors.ts";
import type { Operator } from "../../kernel/operations/operation.ts";
import { calendarOf } from "../../procedures/rota/own-shifts.ts";
import { verify } from "../access/credentials.ts";

/** Serves each person's shifts, to whoever has the secret address. */
export function shiftCalendars(operator: Operator): FastifyPluginAsync {
  return async (server) => {
    server.get<{ Params: { secret: string } }>("/calendar/:secret.ics", async ({ params }, reply) => {
      const calendar = await operator.inspect(VISITOR, async (op) => {
        const person = op.center.person((await verify(op, "calendar", params.secret, op.now))?.personId);
        return person && calendarOf(op, person);
      });
      return calendar
        ? reply.type("text/calendar; charset=utf-8").header("cache-control", "no-store").send(calendar)
        : reply.callNotFound();
    });
  };
}

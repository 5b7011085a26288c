import type { FastifyInstance } from "fastify";
import { isDispatcher } from "../../../center/actors.ts";
import type { Operator } from "../../../kernel/operations/operation.ts";
import type { View } from "../../../procedures/contract/view.ts";
import type { Beat } from "../../console/beat.ts";
import { authorize } from "../routes.ts";
import type { Live } from "./live.ts";

/** Serves views, and the beat that says when to fetch them again, to whoever the enclosing plugin has authenticated. */
export function serveViews(
  server: FastifyInstance,
  operator: Operator,
  live: Live,
  views: readonly [string, View][],
): void {
  for (const [name, view] of views) {
    server.get(`/views/${name}`, async ({ actor: known, query, url, headers }, reply) => {
      const actor = await authorize(operator, known, view.may);
      const read = async (): Promise<string> =>
        JSON.stringify(await operator.inspectUnhurried(actor, (op) => view.read(op, query)));
      const isShared = view.isShared && isDispatcher(actor);
      return reply
        .type("application/json")
        .send(await (isShared ? live.share(url, String(headers["x-toneout-beat"]), read) : read()));
    });
  }
  server.get("/live", () => live.nextBeat());
  // The first is not held, since nothing can be shown until the gateway's time is known.
  server.get("/live/first", async (): Promise<Beat> => ({ version: "first", now: operator.clock.now().getTime() }));
}

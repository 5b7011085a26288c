import type { FastifyPluginAsync } from "fastify";
import { Gauge, Registry } from "prom-client";
import type { Auditor } from "./audit.ts";
import { INSTALLATION_HEADER } from "./installation.ts";
import { WARNINGS } from "./warnings.ts";

/** /healthz says that the process is up. /readyz and /metrics say whether pages are getting out. */
export function health(audit: Auditor, queueIsUp: () => boolean, installation: string): FastifyPluginAsync {
  return async (server) => {
    server.get("/healthz", async (_request, reply) =>
      reply.header(INSTALLATION_HEADER, installation).send({ ok: true }),
    );

    server.get("/readyz", async (_request, reply) => {
      const { ready, problems, warnings } = await audit();
      return reply
        .code(ready ? 200 : 503)
        .send({ ready, problems, warnings: warnings.map(({ summary }) => summary) });
    });

    server.get("/metrics", async (_request, reply) => {
      const { ready, databaseUp, takesWrites, warnings, overdueDeadlines, lanes } = await audit();
      const registry = new Registry();
      const gauge = (name: string, help: string, labelNames: string[] = []): Gauge =>
        new Gauge({ name, help, labelNames, registers: [registry] });

      gauge("toneout_ready", "1 while the database takes writes and nothing is overdue").set(Number(ready));
      gauge("toneout_database_up", "1 while the database answers").set(Number(databaseUp));
      gauge("toneout_database_writable", "1 while the database takes writes").set(Number(takesWrites));
      gauge("toneout_queue_up", "0 while this process works without its queue").set(Number(queueIsUp()));
      gauge("process_resident_memory_bytes", "Memory of this process").set(process.memoryUsage.rss());
      if (databaseUp) gauge("toneout_deadlines_overdue", "Deadlines that should have fired").set(overdueDeadlines);
      for (const [kind, summary] of databaseUp ? Object.entries(WARNINGS) : [])
        gauge(`toneout_${kind}`, `1 while: ${summary}`).set(
          Number(warnings.some((warning) => warning.kind === kind)),
        );
      const pending = gauge("toneout_deliveries_pending", "Deliveries queued or being sent", ["channel"]);
      const overdue = gauge("toneout_deliveries_overdue", "Deliveries that should have gone", ["channel"]);
      for (const lane of lanes) {
        pending.labels(lane.channel).set(lane.pending);
        overdue.labels(lane.channel).set(lane.overdue);
      }
      return reply.type(registry.contentType).send(await registry.metrics());
    });
  };
}

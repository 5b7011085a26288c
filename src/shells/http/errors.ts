import type { FastifyReply } from "fastify";
import { hasZodFastifySchemaValidationErrors } from "fastify-type-provider-zod";
import type { Logger } from "pino";
import { messageOf } from "../../kernel/errors.ts";
import { notDone, Refusal, type RefusalCode } from "../../kernel/operations/refusal.ts";
import { isOutage } from "../../kernel/store/outages.ts";

const STATUS_OF: Record<RefusalCode, number> = { invalid: 400, forbidden: 403, "not-found": 404, conflict: 409 };

export function errorBody(code: string, message: string): { error: { code: string; message: string } } {
  return { error: { code, message } };
}

export function answerError(error: unknown, reply: FastifyReply, logger: Logger): FastifyReply {
  const answer = (status: number, code: string, message: string): FastifyReply =>
    reply.code(status).type("application/json").send(errorBody(code, message));

  if (error instanceof Refusal) return answer(STATUS_OF[error.code], error.code, error.message);
  if (hasZodFastifySchemaValidationErrors(error)) {
    const problems = error.validation.map(
      ({ instancePath, message }) => `${instancePath.slice(1) || "body"}: ${message}`,
    );
    return answer(
      400,
      "invalid",
      `${reply.request.method === "GET" ? "" : "NOT SENT. "}${problems.slice(0, 5).join("; ")}`,
    );
  }
  const status = error instanceof Error && "statusCode" in error ? Number(error.statusCode) : 500;
  if (status === 413)
    return answer(
      413,
      "too-large",
      `NOT SENT: the body is over the limit of ${reply.request.routeOptions.bodyLimit} bytes.`,
    );
  if (status < 500) return answer(status, "invalid", messageOf(error));

  logger.error({ err: error, route: reply.request.routeOptions.url }, "A request failed");
  return isOutage(error) ? answer(503, "unavailable", notDone(error)) : answer(500, "internal", notDone(error));
}

import type { FastifyReply } from "fastify";
import { Download } from "../../procedures/contract/download.ts";

/** Sends what a route gave: a file, or else JSON. */
export function answer(reply: FastifyReply, result: unknown): FastifyReply {
  if (!(result instanceof Download)) return reply.send(result);
  return reply
    .type(`${result.mediaType}; charset=utf-8`)
    .header("content-disposition", `attachment; filename="${result.name}"`)
    .send(Buffer.from(result.text));
}

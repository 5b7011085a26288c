import type { z } from "zod";
import type { Center } from "../../center/center.ts";
import type { Actor } from "../../kernel/operations/actor.ts";
import type { Operation } from "../../kernel/operations/operation.ts";
import type { PrefetchContext } from "../../kernel/operations/prefetch.ts";

export interface RouteRequest<Body, Query> {
  readonly body: Body;
  readonly query: Query;
  /** The path's `:id`, if it has one. */
  readonly id: string;
}

/** An operation offered under /api/v1. The HTTP shell authenticates, validates and honours Idempotency-Key. */
export interface Route<Body = unknown, Prefetched = unknown, Query = unknown> {
  readonly method: "GET" | "POST" | "PATCH" | "DELETE";
  readonly path: string;
  readonly summary: string;
  readonly body?: z.ZodType<Body>;
  /** In bytes, where the usual limit is too small. */
  readonly bodyLimit?: number;
  readonly query?: z.ZodType<Query>;
  /** The shape of the response, for the OpenAPI document. */
  readonly response: z.ZodType;
  readonly status?: 200 | 201;
  /** Dispatchers only, unless said. */
  may?(actor: Actor, center: Center): boolean;
  /** Its response must not be stored, so it honours no Idempotency-Key. */
  readonly givesSecret?: boolean;
  /** For a POST that changes nothing. */
  readonly readOnly?: boolean;
  /** Asks outside services for what `run` needs, before the operation begins. */
  prefetch?(context: PrefetchContext, request: RouteRequest<Body, Query>): Promise<Prefetched>;
  run(op: Operation, request: RouteRequest<Body, Query>, prefetched: Prefetched): Promise<unknown>;
}

/** Infers the type of `body` from its schema. */
export function route<Body, Prefetched, Query>(
  definition: Route<Body, Prefetched, Query>,
): Route<Body, Prefetched, Query> {
  return definition;
}

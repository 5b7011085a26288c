import type { z } from "zod";
import type { Center } from "../../center/center.ts";
import type { Actor } from "../../kernel/operations/actor.ts";
import type { Gathering } from "../../kernel/operations/gathering.ts";
import type { Operation } from "../../kernel/operations/operation.ts";

export interface RouteRequest<Body> {
  readonly body: Body;
  /** The path's `:id`, if it has one. */
  readonly id: string;
}

/** An operation offered under /api/v1. The HTTP shell authenticates, validates and honours Idempotency-Key. */
export interface Route<Body = unknown, Gathered = unknown> {
  readonly method: "GET" | "POST";
  readonly path: string;
  readonly summary: string;
  readonly body?: z.ZodType<Body>;
  /** The shape of the answer, for the OpenAPI document. */
  readonly answer: z.ZodType;
  readonly status?: 200 | 201;
  /** Dispatchers only, unless said. */
  may?(actor: Actor, center: Center): boolean;
  /** Its answer must not be stored, so it honours no Idempotency-Key. */
  readonly givesSecret?: boolean;
  /** For a POST that changes nothing. */
  readonly readOnly?: boolean;
  /** Asks outside services for what `run` needs, before the operation begins. */
  gather?(gathering: Gathering, request: RouteRequest<Body>): Promise<Gathered>;
  run(op: Operation, request: RouteRequest<Body>, gathered: Gathered): Promise<unknown>;
}

/** Infers the type of `body` from its schema. */
export function route<Body, Gathered>(definition: Route<Body, Gathered>): Route<Body, Gathered> {
  return definition;
}

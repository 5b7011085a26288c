import { createPublicKey, type KeyObject, verify } from "node:crypto";
import type { FastifyInstance } from "fastify";
import { MINUTE, SECOND } from "../src/kernel/clock.ts";

const TOLERANCE_MS = 5 * MINUTE;

interface Signed {
  /** In seconds. One that is not about now may be a replay. */
  readonly timestamp: string;
  readonly message: readonly Buffer[];
  readonly signature: Buffer;
}

/** A signature is of the very bytes that were sent. */
export function keepBodiesRaw(server: FastifyInstance): void {
  server.removeAllContentTypeParsers();
  server.addContentTypeParser("*", { parseAs: "buffer" }, (_request, body, done) => done(null, body));
}

export function ed25519Key(bytes: Buffer): KeyObject {
  return createPublicKey({ format: "jwk", key: { kty: "OKP", crv: "Ed25519", x: bytes.toString("base64url") } });
}

export function isFreshlySigned(key: KeyObject, { timestamp, message, signature }: Signed): boolean {
  const isFresh = Math.abs(Date.now() - Number(timestamp) * SECOND) <= TOLERANCE_MS;
  return isFresh && verify(null, Buffer.concat(message), key, signature);
}

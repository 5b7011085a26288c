import { existsSync, readdirSync, readFileSync } from "node:fs";
import { extname, join } from "node:path";
import type { FastifyInstance } from "fastify";
import { shipped } from "../../../kernel/package-root.ts";

const TYPES: Record<string, string> = {
  ".html": "text/html",
  ".js": "text/javascript",
  ".css": "text/css",
  ".svg": "image/svg+xml",
  ".png": "image/png",
};

/** Serves the built console from memory. The sandbox's panel is left out of a live gateway. */
export function serveAssets(server: FastifyInstance, prefix: string, withSandbox: boolean): void {
  const folder = shipped("dist", "console");
  for (const name of existsSync(folder) ? readdirSync(folder) : []) {
    if (name.startsWith("sandbox") && !withSandbox) continue;
    const content = readFileSync(join(folder, name));
    server.get(name === "index.html" ? "/console/" : `/console/${name}`, (_request, reply) =>
      reply.type(`${TYPES[extname(name)]}; charset=utf-8`).send(content),
    );
  }
  // Not relative: behind a proxy that strips its path, the browser may be at that path with no slash after it.
  for (const path of ["/", "/console"]) server.get(path, (_request, reply) => reply.redirect(`${prefix}/console/`));
}

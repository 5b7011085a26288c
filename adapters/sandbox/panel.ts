import type { FastifyPluginAsync } from "fastify";
import type { Center } from "../../src/center/center.ts";
import type { SandboxWorld } from "../../src/shells/console/sandbox-world.ts";
import type { AdapterContext } from "../../src/shells/gateway/adapter.ts";
import { ownerOf } from "./arrivals.ts";
import { type Arrival, PROVIDERS, type Wire } from "./stand-ins/wire.ts";

const KEPT = 300;

/** The made-up world over HTTP: for the console's panel, and for a sandbox that has no terminal. */
export class Panel {
  readonly arrivals: (Arrival & { id: number; at: number })[] = [];
  readonly #wire: Wire;
  readonly #obey: (line: string) => Promise<string>;

  constructor(wire: Wire, obey: (line: string) => Promise<string>) {
    this.#wire = wire;
    this.#obey = obey;
    wire.on("arrival", (arrival) => {
      this.arrivals.push({ ...arrival, id: (this.arrivals.at(-1)?.id ?? 0) + 1, at: wire.now().getTime() });
      if (this.arrivals.length > KEPT) this.arrivals.shift();
    });
  }

  routes(context: AdapterContext): FastifyPluginAsync {
    return async (server) => {
      server.removeAllContentTypeParsers();
      server.addContentTypeParser("*", { parseAs: "string" }, (_request, body, done) => done(null, body));
      server.get("/sandbox", async () => this.#world(context.center));
      server.post<{ Body: string | undefined }>(
        "/sandbox",
        async ({ body = "" }) => `${(await this.#obey(body)) || "Done."}\n`,
      );
    };
  }

  #world(center: Center): SandboxWorld {
    return {
      people: center.config.people.map(({ id, name, sms, slack, discord }) => ({
        id,
        name,
        ways: (["as", "slack", "discord"] as const).filter((way) => ({ as: sms, slack, discord })[way]),
      })),
      providers: PROVIDERS.map((name) => ({ name, broken: this.#wire.isBroken(name) })),
      hasWeather: center.config.weatherZones.length > 0,
      messages: this.arrivals.toReversed().map((arrival) => {
        const { id, at, channel, address, text, buttons, edited = false } = arrival;
        return {
          id,
          at,
          channel,
          text,
          buttons,
          edited,
          owner: ownerOf(center, arrival),
          personId: center.personAt(channel, address)?.id,
        };
      }),
    };
  }
}

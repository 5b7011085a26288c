import { join } from "node:path";
import type { FastifyPluginAsync } from "fastify";
import { runOn } from "../../src/cli/client.ts";
import { freePort } from "../../src/free-port.ts";
import type { AdapterLoader } from "../../src/gateway/adapter.ts";
import { startGateway } from "../../src/gateway/gateway.ts";
import { createLogger } from "../../src/gateway/logger.ts";
import { type Environment, readSettings } from "../../src/gateway/settings.ts";
import { shipped } from "../../src/package-root.ts";
import { messageOf } from "../../src/text/plain.ts";
import { SandboxClock } from "./clock.ts";
import { describeArrival, welcome } from "./display.ts";
import { startStandIns } from "./stand-ins/index.ts";
import type { Arrival } from "./stand-ins/wire.ts";
import { openTerminal } from "./terminal.ts";
import { type Action, visitorActions } from "./visitor.ts";

const TOKEN = "sandbox";
const DEAD_PHONE = "+19705550199";

/** The real gateway and adapters, on an example center, with every provider replaced by a stand-in. */
export async function startSandbox(
  environment: Environment,
  loadAdapters: AdapterLoader,
  example: string,
): Promise<{ stop(): Promise<void> }> {
  // These three are all that it takes from outside, so that no real credential or database is ever used.
  const { PORT, TONEOUT_DATA_DIR, LOG_LEVEL = "warn" } = environment;
  const own = readSettings({ PORT, TONEOUT_DATA_DIR });
  const dataDir = join(own.TONEOUT_DATA_DIR, "sandbox", example);
  const port = own.PORT || (await freePort());
  const url = `http://127.0.0.1:${port}`;

  const standIns = await startStandIns("socket");
  const clock = new SandboxClock(join(dataDir, "clock"));
  Object.assign(standIns.wire, { publicUrl: url, now: () => clock.now() }).dead.add(DEAD_PHONE);
  const settings = readSettings({
    ...standIns.environment,
    TONEOUT_CONFIG: shipped("examples", example, "center.yaml"),
    TONEOUT_DATA_DIR: dataDir,
    TONEOUT_API_TOKEN: TOKEN,
    PORT: String(port),
    PUBLIC_URL: url,
    LOG_LEVEL,
  });

  let actions: Record<string, Action> = {};
  async function obey(line: string): Promise<string> {
    const [, first = "", rest = ""] = /^(\S*)\s*(.*)$/s.exec(line.trim()) ?? [];
    const action = Object.hasOwn(actions, first.toLowerCase()) ? actions[first.toLowerCase()] : undefined;
    const doing = action ? action.run(rest) : runOn(url, TOKEN, line).then(({ reply }) => reply);
    return doing.catch(messageOf);
  }

  // What was pending when it last stopped goes out before there is a terminal to show it on.
  const early: Arrival[] = [];
  const hold = (arrival: Arrival): void => void early.push(arrival);
  standIns.wire.on("arrival", hold);
  const gateway = await startGateway({
    settings,
    clock,
    logger: createLogger(settings),
    loadAdapters: async (context) => [
      ...(await loadAdapters(context)),
      { channels: [], webhooks: remote(obey), stop: async () => {} },
    ],
  });
  const { center } = gateway.operator;
  actions = visitorActions({ gateway, standIns, clock });

  const terminal = openTerminal(obey);
  terminal.say(welcome(example, center, url, TOKEN, actions));
  standIns.wire.off("arrival", hold).on("arrival", (arrival) => terminal.say(describeArrival(center, arrival)));
  for (const arrival of early) terminal.say(describeArrival(center, arrival));

  return {
    async stop() {
      terminal.close();
      await gateway.stop();
      await standIns.close();
    },
  };
}

/** Takes the terminal's lines over HTTP, for a sandbox that has no terminal. */
function remote(obey: (line: string) => Promise<string>): FastifyPluginAsync {
  return async (server) => {
    server.removeAllContentTypeParsers();
    server.addContentTypeParser("*", { parseAs: "string" }, (_request, body, done) => done(null, body));
    server.post<{ Body: string | undefined }>(
      "/sandbox",
      async ({ body = "" }) => `${(await obey(body)) || "Done."}\n`,
    );
  };
}

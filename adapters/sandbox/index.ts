import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { messageOf } from "../../src/kernel/errors.ts";
import { freePort } from "../../src/kernel/free-port.ts";
import { shipped } from "../../src/kernel/package-root.ts";
import { Client } from "../../src/shells/cli/client.ts";
import type { AdapterLoader } from "../../src/shells/gateway/adapter.ts";
import { startGateway } from "../../src/shells/gateway/gateway.ts";
import { createLogger } from "../../src/shells/settings/logger.ts";
import { type Environment, readSettings } from "../../src/shells/settings/settings.ts";
import { describeArrival } from "./arrivals.ts";
import { SandboxClock } from "./clock.ts";
import { Panel } from "./panel.ts";
import { EXTRAS, startStandIns } from "./stand-ins/index.ts";
import { openTerminal } from "./terminal.ts";
import { type Action, visitorActions } from "./visitor.ts";
import { welcome } from "./welcome.ts";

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

  const standIns = await startStandIns("socket", EXTRAS);
  const clock = new SandboxClock(join(dataDir, "clock"));
  Object.assign(standIns.wire, { publicUrl: url, now: () => clock.now() }).dead.add(DEAD_PHONE);
  const settings = readSettings({
    ...standIns.environment,
    TONEOUT_CONFIG: withSiren(example, dataDir, standIns.webhook.url),
    TONEOUT_DATA_DIR: dataDir,
    TONEOUT_API_TOKEN: TOKEN,
    PORT: String(port),
    PUBLIC_URL: url,
    LOG_LEVEL,
  });

  const client = new Client({ TONEOUT_URL: url, TONEOUT_API_TOKEN: TOKEN });
  let actions: Record<string, Action> = {};
  async function obey(line: string): Promise<string> {
    const [, first = "", rest = ""] = /^(\S*)\s*(.*)$/s.exec(line.trim()) ?? [];
    const action = Object.hasOwn(actions, first.toLowerCase()) ? actions[first.toLowerCase()] : undefined;
    const doing = action ? action.run(rest) : client.run(line).then(({ reply }) => reply);
    return doing.catch(messageOf);
  }

  const panel = new Panel(standIns.wire, obey);
  const gateway = await startGateway({
    settings,
    clock,
    isSandbox: true,
    logger: createLogger(settings),
    loadAdapters: async (context) => [
      ...(await loadAdapters(context)),
      { channels: [], webhooks: panel.routes(context), stop: async () => {} },
    ],
  });
  const { center } = gateway.operator;
  const dispatcher = center.config.people.find(({ roles }) => roles.includes("dispatcher"))?.id ?? "";
  const link = (person: string): Promise<string> => client.signInLink(person || dispatcher);
  actions = {
    ...visitorActions({ gateway, standIns, clock }),
    link: { usage: "link [PERSON]", summary: "print a new link that opens the console, signed in", run: link },
  };

  const terminal = openTerminal(obey);
  terminal.say(
    `${welcome(example, center, url, TOKEN, actions)}\n\nOr do it all in the console:\n  ${await link("")}`,
  );
  standIns.wire.on("arrival", (arrival) => terminal.say(describeArrival(gateway.operator.center, arrival)));
  // What was pending when it last stopped went out before there was a terminal to show it on.
  for (const arrival of panel.arrivals) terminal.say(describeArrival(gateway.operator.center, arrival));

  return {
    async stop() {
      terminal.close();
      await gateway.stop();
      await standIns.close();
    },
  };
}

/** A copy of the example, with a webhook whose address is known only now. */
function withSiren(example: string, dataDir: string, url: string): string {
  const copy = join(dataDir, "center.yaml");
  mkdirSync(dataDir, { recursive: true, mode: 0o700 });
  writeFileSync(
    copy,
    `${readFileSync(shipped("examples", example, "center.yaml"), "utf8")}\nwebhooks:\n  - { url: "${url}", events: [pages] }\n`,
  );
  return copy;
}

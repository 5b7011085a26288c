#!/usr/bin/env node
import { readdirSync, readFileSync } from "node:fs";
import { Argument, Command } from "commander";
import { SetupError } from "../center/setup-error.ts";
import { startSandbox } from "../composition.ts";
import { readEnvironment, readSettings } from "../gateway/settings.ts";
import { shipped } from "../package-root.ts";
import { runOn } from "./client.ts";

const { version, description } = JSON.parse(readFileSync(shipped("package.json"), "utf8")) as Record<
  string,
  string
>;
const program = new Command("toneout").description(description ?? "").version(version ?? "");

program
  .command("sandbox")
  .description("try everything on a made-up center; nothing real is sent")
  .addArgument(
    new Argument("[example]", "which center").choices(readdirSync(shipped("examples"))).default("front-range"),
  )
  .action((example: string) => untilSignalled(() => startSandbox(process.env, example)));

program
  .command("serve")
  .description("run the live gateway, on the settings in the environment or .env")
  .action(() => untilSignalled(async () => (await import("./serve.ts")).serve()));

program
  .command("run")
  .description("run one command on a running gateway (TONEOUT_URL, TONEOUT_API_TOKEN)")
  .argument("<words...>", 'such as "who 1042"')
  .allowUnknownOption()
  .action(async (words: string[]) => {
    const { TONEOUT_URL, TONEOUT_API_TOKEN, PORT } = readEnvironment();
    const settings = readSettings({ TONEOUT_URL, TONEOUT_API_TOKEN, PORT });
    if (!settings.TONEOUT_API_TOKEN) throw new SetupError(['Set TONEOUT_API_TOKEN. The sandbox\'s is "sandbox".']);
    const url = settings.TONEOUT_URL ?? `http://127.0.0.1:${settings.PORT}`;
    const { ok, reply } = await runOn(url, settings.TONEOUT_API_TOKEN, words.join(" "));
    console.log(reply);
    process.exitCode = ok ? 0 : 1;
  });

/** A signal during start-up waits for it, and a second one is ignored: npm passes on the terminal's own. */
async function untilSignalled(start: () => Promise<{ stop(): Promise<void> }>): Promise<void> {
  const signalled = new Promise((resolve) => {
    for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) process.on(signal, resolve);
  });
  const running = await start();
  await signalled;
  await running.stop();
  process.exit(0);
}

try {
  await program.parseAsync();
} catch (error) {
  if (!(error instanceof SetupError)) throw error;
  console.error(error.message);
  process.exit(1);
}

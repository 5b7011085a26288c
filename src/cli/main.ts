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

program
  .command("init")
  .description("write a center's first files")
  .argument("[folder]", "where to put them", ".")
  .action(async (folder: string) => console.log((await import("./init.ts")).init(folder)));

program
  .command("check")
  .description("report every problem with the center's files and settings")
  .option("--providers", "also try each provider's credentials; nobody is paged")
  .action(async ({ providers = false }: { providers?: boolean }) => {
    const { ok, report } = await (await import("./check.ts")).check(readEnvironment(), providers);
    console.log(report);
    process.exitCode = ok ? 0 : 1;
  });

program
  .command("cad")
  .description("show how a county's CAD page would be read; nothing is sent")
  .argument("<source>", 'its id under "cad" in the center\'s file')
  .argument("<file>", "a sample page, as text")
  .action(async (source: string, file: string) => {
    console.log(await (await import("./cad.ts")).showCadReading(readSettings(readEnvironment()), source, file));
  });

program
  .command("backup")
  .description("save all the data to a file, even while the gateway runs")
  .argument("<file>")
  .action(async (file: string) =>
    console.log(await (await import("./data.ts")).backup(readSettings(readEnvironment()), file)),
  );

program
  .command("restore")
  .description("load a backup into an empty database, built-in or outside")
  .argument("<file>")
  .action(async (file: string) =>
    console.log(await (await import("./data.ts")).restore(readSettings(readEnvironment()), file)),
  );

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

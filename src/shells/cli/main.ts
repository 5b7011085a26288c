#!/usr/bin/env node
import { readdirSync, readFileSync } from "node:fs";
import { Argument, Command } from "commander";
import { startSandbox } from "../../../adapters/index.ts";
import { SetupError } from "../../kernel/errors.ts";
import { shipped } from "../../kernel/package-root.ts";
import { readEnvironment, readSettings } from "../settings/settings.ts";
import { Client } from "./client.ts";

const { version, description } = JSON.parse(readFileSync(shipped("package.json"), "utf8")) as Record<
  string,
  string
>;
const program = new Command("toneout").description(description ?? "").version(version ?? "");
const client = (): Client => new Client(readEnvironment());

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
    const { ok, reply } = await client().run(words.join(" "));
    console.log(reply);
    process.exitCode = ok ? 0 : 1;
  });

program
  .command("signin")
  .description("print a one-use link that signs a person in to the console")
  .argument("<person...>", "their name or id")
  .action(async (person: string[]) => console.log(await client().signInLink(person.join(" "))));

const token = program.command("token").description("issue, list and revoke API tokens");
token
  .command("issue <name>")
  .description("print a new token; it is shown only this once")
  .option("--person <person>", "act as this person, and not as a dispatching system")
  .action(async (name: string, { person }: { person?: string }) =>
    console.log(await client().issueToken(name, person)),
  );
token.command("list").action(async () => console.log(await client().listTokens()));
token.command("revoke <name>").action(async (name: string) => console.log(await client().revokeToken(name)));

program
  .command("init")
  .description("write a center's first files")
  .argument("[folder]", "where to put them", ".")
  .action(async (folder: string) => console.log((await import("./init.ts")).init(folder, process.env)));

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
  .description("show how a county's CAD pages would be read, or propose a layout for them; nothing is sent")
  .usage("<source> <files...> | --propose <files...>")
  .argument("[source]", 'its id under "cad" in the center\'s file')
  .argument("[files...]", "sample pages: text, HTML or saved mail (.eml)")
  .option("--propose <files...>", "propose a layout from a few samples")
  .action(async (source: string | undefined, files: string[], { propose }: { propose?: string[] }) => {
    const { proposeCadSource, showCadReading } = await import("./cad.ts");
    if (propose) return console.log(await proposeCadSource(propose, source));
    if (!source || files.length === 0)
      throw new SetupError([
        "Give a source and its samples: toneout cad SOURCE FILE..., or toneout cad --propose FILE...",
      ]);
    console.log(await showCadReading(readSettings(readEnvironment()), source, files));
  });

program
  .command("map")
  .description("the center's survey grid")
  .command("fetch")
  .description("save the sections of the center's area from BLM's service")
  .argument("[file]", "where to save them, if not in the file under map.grid")
  .action(async (file?: string) =>
    console.log(await (await import("./map.ts")).fetchGrid(readSettings(readEnvironment()), file, console.log)),
  );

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

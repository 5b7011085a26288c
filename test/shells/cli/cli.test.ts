import { appendFileSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { startStandIns } from "../../../adapters/sandbox/stand-ins/index.ts";
import { freePort } from "../../../src/kernel/free-port.ts";
import { writeFolder } from "../../support/files.ts";
import { startToneout, until } from "../../support/process.ts";

async function newCenter() {
  const [cwd, standIns, PORT] = [writeFolder(), await startStandIns("socket"), await freePort()];
  onTestFinished(() => standIns.close());
  const toneout = async (args, environment = {}) => {
    const running = startToneout(args, environment, { cwd });
    return [await running.exited, running.output()];
  };
  expect(await toneout(["init"], { npm_command: "exec" })).toEqual([
    0,
    expect.stringMatching(/Wrote center.yaml.*4\. npx toneout serve/s),
  ]);
  // As Notepad's "Unicode" would save it, with stray spaces and a slip.
  const settings = Object.entries({ ...standIns.environment, PORT }).map(([name, value]) => `${name}=${value}`);
  const env =
    `\ufeff${readFileSync(join(cwd, ".env"), "utf8")}${settings.join("\n  \n")}\nHEARTBEAT_ULR=http://127.0.0.1`.replaceAll(
      "\n",
      "\r\n",
    );
  writeFileSync(join(cwd, ".env"), Buffer.from(env, "utf16le"));
  return { cwd, standIns, toneout };
}

test("from init to a first page, a backup, and a restore", async () => {
  const { cwd, standIns, toneout } = await newCenter();
  const arrivals = [];
  standIns.wire.on("arrival", ({ address }) => arrivals.push(address));
  expect(await toneout(["init"])).toEqual([1, expect.stringMatching(/already there/)]);
  const [code, report] = await toneout(["check", "--providers"]);
  expect([code, report.match(/credentials work/g).length, arrivals]).toEqual([0, 4, []]);
  expect(report).toMatch(/HEARTBEAT_ULR is not a setting.*HEARTBEAT_URL\?/);
  expect(report).toMatch(/line \d+: pagingFailed.emails\[0\] "paging-failed@example.org" is a made-up address/);

  const serve = startToneout(["serve"], {}, { cwd });
  onTestFinished(() => serve.signal("SIGTERM"));
  await serve.prints(/Toneout is serving/);
  expect(await toneout(["run", "smoke Example Canyon; the ridge"])).toEqual([
    0,
    expect.stringMatching(/going to North Zone FDO/),
  ]);
  await until(
    () => arrivals.includes("+19705550101"),
    () => "the duty officer was not texted",
  );
  expect(await toneout(["signin", "Dispatch", "Desk"])).toEqual([0, expect.stringMatching(/#signin=/)]);
  expect(await toneout(["backup", "today.gz"])).toEqual([0, expect.stringMatching(/^Saved \d+ rows/)]);
  expect(await toneout(["restore", "today.gz"], { TONEOUT_DATA_DIR: "moved" })).toEqual([
    0,
    expect.stringMatching(/^Restored/),
  ]);
});

test("check reports every problem at once", async () => {
  const { cwd, toneout } = await newCenter();
  const file = join(cwd, "center.yaml");
  writeFileSync(
    file,
    readFileSync(file, "utf8")
      .replace("defaultDutyOfficer", "defaultDutyOficer")
      .replace("group:module", "group:modul"),
  );
  appendFileSync(join(cwd, "people.csv"), "New Hire,,,,,,,\r\nOther Hire,,,,9.71E+09,,,\r\n");

  const [code, report] = await toneout(["check", "--providers"], {
    SLACK_BOT_TOKEN: "xoxb-wrong",
    TWILIO_AUTH_TOKEN: "wrong-token",
  });
  expect(code).toBe(1);
  for (const problem of [
    /defaultDutyOficer is not a key.*Nearest: defaultDutyOfficer/,
    /North Zone has no duty officer/,
    /"group:modul-leaders" comes to nobody/,
    /people.csv, row 5: "New Hire" has no contact/,
    /people.csv, row 6, column Cell/,
    /Twilio: Twilio refused the account's credentials/,
    /Slack: Slack refused the bot token/,
  ]) {
    expect(report).toMatch(problem);
  }
});

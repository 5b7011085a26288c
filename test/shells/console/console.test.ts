import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, onTestFinished } from "vitest";
import { loadAdapters } from "../../../adapters/index.ts";
import { startGateway } from "../../../src/shells/gateway/gateway.ts";
import { createLogger } from "../../../src/shells/settings/logger.ts";
import { readSettings } from "../../../src/shells/settings/settings.ts";
import { chromiumPath } from "../../support/chromium.ts";
import { writeFolder } from "../../support/files.ts";
import { startToneout } from "../../support/process.ts";
import { expectAccessible, linkFor, listenForAlarms, openView, rowOf, sees, test } from "./browser.ts";

describe.skipIf(!chromiumPath)("in Chromium", () => {
  test("a report is filed by keyboard, once, and its acknowledgement and failure arrive", async ({
    center,
    visit,
  }) => {
    center.standIns.twilio.sendsReceipts = false;
    const page = await visit(await linkFor(center, "desk"));
    await sees(page, "No fire is open");
    const alarms = await listenForAlarms(page);
    await page.keyboard.press("s");
    for (const keys of ["est", "Panorama Peak", "T5N R71W Sec 36", "e6"]) {
      await page.keyboard.type(keys);
      await page.keyboard.press("Enter");
    }
    // "e6" fits two engines, so the first Enter only marks one.
    await sees(page.getByRole("option", { selected: true }), "E-654");
    await page.keyboard.press("Enter");
    const preview = page.getByRole("region", { name: "Preview" });
    for (const text of [
      /Zone: Estes Park.*IA Resources: E-654\s15:42 Reply ACK 1001/s,
      "1 segment",
      "township 5N, range 71W, section 36",
      "North FDO",
    ]) {
      await sees(preview, text);
    }
    await expectAccessible(page, "smoke");
    await page.getByRole("button", { name: "Send page" }).dblclick();
    await sees(page, "RADIO: (two-tone alert)");
    await center.message(/SMOKE REPORT/).reaches("fdo", "lead");

    await page.keyboard.press("Alt+p");
    await sees(page, "1 unanswered");
    await page.keyboard.press("Alt+s");
    await sees(page, "RADIO: (two-tone alert)");
    await page.keyboard.press("Alt+p");
    await center
      .phone("fdo")
      .texts("ack enroute")
      .andIsTold(/Acknowledged/);
    await center.phone("desk").receives(/enroute/);
    await sees(page.locator(".recipients > li", { hasText: "North FDO" }), "Answered 15:42: enroute");
    expect(await alarms()).toBe(0);

    const { twilio } = center.standIns;
    await twilio.receipt(twilio.latest("+19705550102"), "undelivered", 30003);
    for (const text of ["NOT REACHED", "out of coverage", "(970) 555-0102"])
      await sees(page.locator(".recipients > li", { hasText: "Module Lead" }), text);
    await expect.poll(alarms).toBe(1);

    await page.getByRole("button", { name: "Resend to Module Lead" }).click();
    await center.phone("lead").receives(/^SENT AGAIN at 15:42.\nSMOKE REPORT/);
    await page.getByRole("button", { name: "Answer for Module Lead" }).click();
    await page.keyboard.press("Escape");
    await page.keyboard.press("Enter");
    await expectAccessible(page, "answer-for");
    await page.keyboard.type("by radio\n");
    await sees(rowOf(page, "Module Lead"), "through Dispatch Desk: by radio");
    await page.getByRole("button", { name: "Stand down" }).click();
    await page.keyboard.type("dust\n");
    await sees(page, "Page 1002 is going");
    await center.message(/^DISREGARD 1001.*dust/).reaches("fdo", "lead");
    center.transcript.takeAll(/E-654/);
  });

  test("the inbox sounds for a mayday, answers it, and shows what else came in and what is wrong", async ({
    center,
    visit,
  }) => {
    const page = await visit(await linkFor(center, "desk"));
    await openView(page, "Inbox");
    await sees(page, "No message is waiting");
    const alarms = await listenForAlarms(page);
    await center.standIns.twilio.text("+19705550177", "New phone, <b>who</b> is this?");
    await center.phone("fmo").texts("is the desk open Sunday");
    await expect.poll(alarms).toBe(1);
    await center.phone("lead").texts("MAYDAY firefighter down");
    await sees(page.getByRole("navigation"), "2 waiting");
    await expect.poll(alarms).toBe(2);
    await sees(rowOf(page, "New phone, <b>who</b> is this?"), "Not listed");
    writeFileSync(join(center.folder, "center.yaml"), "people: [");
    await sees(page.getByRole("banner"), "files are REFUSED");
    await expectAccessible(page, "inbox");

    await page.getByRole("button", { name: "Reply: M3" }).click();
    await page.getByLabel("Your reply").waitFor();
    await page.keyboard.type("Medevac is on the way");
    await page.keyboard.press("Enter");
    await center.phone("lead").receives(/answers: Medevac is on the way/);
    await page.getByRole("button", { name: "Done: M2" }).click();
    await sees(page, "No message is waiting");
    await sees(page.getByRole("region", { name: "Everything else" }), "Done by Dispatch Desk");
    await center.settle();
    center.transcript.takeAll(/./);
  });

  test("the inbox settles what a text meant, and learns its word", async ({ center, visit }) => {
    const { body } = await center.api.post("/pages", { to: "person:fdo", text: "Call in", urgent: true });
    await center.phone("fdo").texts("yeehaw");
    const page = await visit(await linkFor(center, "desk"));
    await openView(page, "Inbox");
    await page.getByLabel("What yeehaw means").selectOption("yes");
    await expectAccessible(page, "inbox with a question");
    await page.getByRole("button", { name: "Add yeehaw" }).click();
    await sees(page, "yeehaw: yes");
    await page.getByRole("button", { name: "Taking it (1001): M1" }).click();
    await sees(page, "No message is waiting");
    expect((await center.page(body.page)).acknowledgements).toMatchObject([{ person: "fdo", by: "desk" }]);
    center.transcript.takeAll(/./);
  });

  test("the alarm is muted until it is turned on again, even across a reload", async ({ center, visit }) => {
    center.standIns.twilio.sendsReceipts = false;
    const page = await visit(await linkFor(center, "desk"));
    const fail = async (words, code) => {
      await center.dispatcher.runs(`page urgent lead ${words}`);
      await center.phone("lead").receives(new RegExp(words));
      const { twilio } = center.standIns;
      await twilio.receipt(twilio.latest("+19705550102"), "undelivered", 30003);
      await sees(page.getByRole("log"), new RegExp(`Module Lead failed ${code}`));
    };
    await page.getByRole("heading", { name: "Fires" }).click();
    await page.getByRole("button", { name: "Sound is on" }).click();
    await page.reload();
    const alarms = await listenForAlarms(page);
    await page.getByRole("heading", { name: "Fires" }).click();
    await fail("First", "1001");
    expect(await alarms()).toBe(0);

    await page.getByRole("button", { name: "Sound is off" }).press("Space");
    await expect.poll(alarms, { message: "it is tried out" }).toBe(1);
    await fail("Second", "1002");
    await expect.poll(alarms).toBe(2);
    await center.settle();
    center.transcript.takeAll(/./);
  });

  test("it shows another process's change, completes commands, and is loud when cut off", async ({
    center,
    visit,
  }) => {
    const settings = readSettings(center.environment);
    const other = await startGateway({
      settings,
      loadAdapters,
      logger: createLogger(settings, { write() {} }),
      clock: center.clock,
    });
    onTestFinished(other.stop);
    const page = await visit((await linkFor(center, "desk")).replace(center.gateway.url, other.url));
    await openView(page, "Board");
    await center.dispatcher.runs("status E-642 out of service");
    await sees(rowOf(page, "E-642").locator(".badge"), "out of service");

    await page.keyboard.press("/");
    for (const keys of ["statu", "e654"]) {
      await page.keyboard.type(keys);
      await page.keyboard.press("Tab");
    }
    await page.keyboard.type("on");
    await page.keyboard.press("Tab");
    await page.keyboard.press("Enter");
    await sees(rowOf(page, "E-654").locator(".badge"), "on scene");
    const command = page.getByLabel("Command", { exact: true });
    await expect.poll(() => command.inputValue()).toBe("");
    await page.keyboard.press("ArrowUp");
    await expect.poll(() => command.inputValue()).toBe("status E-654 on scene ");

    // A browser gives a site six connections, and more tabs than that must leave one to work with.
    const tabs = [];
    for (let count = 0; count < 6; count++) {
      tabs.push(await page.context().newPage());
      await tabs.at(-1).goto(page.url());
    }
    await page.route("**/views/board*", (route) => route.abort());
    await command.fill("status E-654 returning");
    await command.press("Enter");
    await sees(page.getByRole("alert"), "NOT UP TO DATE");
    await page.unroute("**/views/board*");
    await sees(rowOf(page, "E-654").locator(".badge"), "returning");
    await page.getByRole("alert").waitFor({ state: "detached" });
    for (const tab of tabs) await tab.close();

    const alarms = await listenForAlarms(page);
    await other.stop();
    await sees(page.getByRole("alert"), /CONNECTION LOST/);
    await expect.poll(alarms).toBe(1);
    await expectAccessible(page, "lost");
  });

  test("a duty officer asks for a link, and files the daily status", async ({ open, visit }) => {
    const center = await open({ config: { dutyDay: {} }, at: "2026-07-15T14:00:00Z" });
    const page = await visit(center.gateway.url);
    await page.getByLabel("Your mobile number").fill("970-555-0101");
    await expectAccessible(page, "sign-in");
    await page.keyboard.press("Enter");
    const { text } = await center.phone("fdo").receives(/sign-in, good once/);
    const followLink = async () => {
      await page.goto(center.standIns.wire.proxy(/https:\S+/.exec(text)[0]));
      await page.getByRole("button", { name: "Sign in", exact: true }).click();
    };
    await followLink();
    await sees(page, "No fire is open");
    await followLink();
    await sees(page, "That link has been used");
    await page.getByRole("button", { name: "Carry on as North FDO" }).click();

    await openView(page, "Board");
    await sees(page, "Yet to report today: North Zone");
    await page.getByRole("button", { name: "Daily status" }).click();
    await page.getByRole("checkbox", { name: "E-642" }).uncheck();
    await expectAccessible(page, "daily");
    await page.getByRole("button", { name: "Send", exact: true }).click();
    await sees(page, "Recorded.");
    expect((await center.api.get("/day")).body.units[0].staffed).toEqual(["E-654", "O-3"]);
  });

  async function sandbox(visit, example) {
    const running = startToneout(["sandbox", example], { PORT: "0", TONEOUT_DATA_DIR: writeFolder() });
    onTestFinished(() => running.signal("SIGINT"));
    const page = await visit((await running.prints(/http:\S+#signin=\w+/))[0]);
    const panel = page.getByRole("complementary", { name: "Sandbox" });
    const run = async (command, reply) => {
      await page.getByLabel("Command", { exact: true }).fill(command);
      await page.getByRole("button", { name: "Run" }).click();
      await sees(page.getByRole("contentinfo"), reply);
      await page.getByRole("button", { name: "Dismiss" }).click();
    };
    const check = async (name, text, shot = name.toLowerCase()) => {
      await openView(page, name);
      await sees(page.getByRole("main"), text);
      await expectAccessible(page, shot);
    };
    return { page, panel, run, check };
  }

  test("the sandbox's link opens its panel, where a visitor replies, breaks things and waits", async ({
    visit,
  }) => {
    const { page, panel, run, check } = await sandbox(visit, "front-range");
    await run("smoke Estes Park; Panorama Peak; T5N R71W Sec 36; E-654 E-642 O-3", "Page 1001");
    await panel.getByLabel("Reply as").selectOption({ label: "North Module Lead 1, by text" });
    await panel.getByLabel("Their words").fill("ack enroute 15 min");
    await page.keyboard.press("Enter");
    await sees(panel, "PAGING FAILED");
    await check("Pages", "enroute 15 min");

    await panel.getByRole("button", { name: "3m" }).click();
    await panel.getByRole("button", { name: "Press 1" }).click();
    await sees(page.getByRole("main"), "SOMEONE MISSED");
    await panel.getByRole("button", { name: "slack", exact: true }).click();
    await run("page north-fdo Call in", "Page 1002");
    await sees(page.getByRole("banner"), "Slack had an error");
    await check("Board", "E-654");
    await panel.getByLabel("Their words").fill("the gate is locked");
    await page.keyboard.press("Enter");
    await sees(page.getByRole("navigation"), /\d+ new/);
    await check("Notices", "the gate is locked");
    await run("avail E-161 E-261 national", "E-161");
    await run("order E-12; Example Creek; engine type 6; Rawlins WY; gacc; backfill authorized", "E-12");
    await check("Orders", /offered, (29|30) min \d\d s left/);
    await page.getByRole("button", { name: /^Accept for/ }).click();
    await page.keyboard.press("Enter");
    await sees(page.getByRole("main"), /accepted. Crew list: (29|30) min/);
    await check("Report", "Everyone");
    await check("Log", "acknowledged 1001");
    await page.getByLabel("Search the log").fill("no such words");
    await sees(page, "Nothing in the log matches");
  });

  test("an incident's timeline is shown and exported, and the board shows the stations", async ({ visit }) => {
    const { page, run, check } = await sandbox(visit, "foothills");
    await run("smoke Lefthand; Nugget Hill; 40.11, -105.36; BR-31 BR-32", "Page 1001");
    await run("sizeup 5 acres in timber", /size-up/i);
    await check("Incidents", "5 acres in timber");
    const [download] = await Promise.all([
      page.waitForEvent("download"),
      page.getByRole("link", { name: "Export CSV" }).click(),
    ]);
    expect(readFileSync(await download.path(), "utf8")).toMatch(/at,event,by,via,text.*5 acres in timber/s);
    await run("status E-1 T-1 E-2 E-3 on scene 400 Elm St", "on scene");
    await check("Board", "Station 1: empty", "coverage");
  });

  test("a visitor changes the weather, and a dispatcher ticks and prints the checklist", async ({ visit }) => {
    const { page, panel, check } = await sandbox(visit, "north-zone");
    await panel.getByRole("button", { name: "Hot" }).click();
    await sees(page.getByRole("banner"), "Inland Zone: HIGH");
    await check("Modes", "Attention all units");
    const steps = page.getByRole("region", { name: "Inland Zone" }).getByRole("button", { name: /^Tick/ });
    const before = await steps.count();
    await steps.first().click();
    await expect.poll(() => steps.count(), { timeout: 10_000 }).toBe(before - 1);

    await page.getByRole("button", { name: "Light/dark" }).click();
    await page.evaluate(() => {
      window.prints = 0;
      window.print = () => window.prints++;
    });
    await page.getByRole("region", { name: "Inland Zone" }).getByRole("button", { name: "Print" }).click();
    expect(await page.evaluate(() => window.prints)).toBe(1);
    await page.emulateMedia({ media: "print" });
    const paper = await page.locator("body").innerText();
    expect(paper).toMatch(/Inland Zone: Normal to High.*\[x\] cad: .*Dispatch Desk.*\[ \] radio/s);
    expect(paper).not.toMatch(/Sandbox|Sign out/);
    expect(await page.evaluate(() => getComputedStyle(document.body).colorScheme)).toBe("light");
    await page.evaluate(() => dispatchEvent(new Event("afterprint")));
    await sees(page, "Sign out");
  });
});

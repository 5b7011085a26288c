import { describe, expect } from "vitest";
import { chromiumPath } from "../../support/chromium.ts";
import { play } from "../../support/play.ts";
import { expectAccessible, linkFor, listenForAlarms, openView, sees, test } from "./browser.ts";

const region = (page, name) => page.getByRole("region", { name, exact: true });

/** Opens a form by its button, fills it in, and sends it. `true` ticks or chooses what has that label. */
async function does(page, button, fields = {}) {
  await page.getByRole("button", { name: button }).first().click();
  const dialog = page.getByRole("dialog");
  for (const [label, value] of Object.entries(fields)) {
    if (value === true)
      await dialog
        .getByLabel(new RegExp(`^${label}`))
        .and(page.locator("[type=radio], [type=checkbox]"))
        .check();
    else await dialog.getByLabel(label, { exact: true }).fill(value);
  }
  await dialog.getByRole("button", { name: "Send", exact: true }).click();
  await dialog.waitFor({ state: "detached" });
}

const BUSY_DAY = `
  api: smoke Estes Park; Panorama Peak; T5N R72W Sec 36; E-654 E-642 O-3; Power lines down on the ridge road
  north-fdo: ack
  north-lead-1: ack eta 40 min
  north-fdo: 654 642 en route
  wait 14m
  north-fdo: 654 on scene. 2 acres in timber, moderate spread
  north-fdo: 642 en route eta 20 min
  api: name 1001 Panorama
  api: confirm 1001 fire
  api: smoke Left Hand Canyon; above Jamestown; 40.1290, -105.4010; E-611 SQ-1
  south-fdo: ack
  south-fdo: 611 en route eta 25 min
  api: status WT-1 out of service, pump
  api: avail E-161 national
  api: order E-12; Example Creek; engine type 6; Rawlins WY; gacc
  wait 6m
  api: smoke Poudre Canyon; west of Rustic; T9N R74W Sec 36; ; Caller hears propane venting
  wait 4m
  north-fdo: let me see who is around`;

describe.skipIf(!chromiumPath)("the situation, in Chromium", () => {
  test("a fire is run from its report to its closing, and no command is typed", async ({ open, visit }) => {
    const center = await open({ example: "foothills" });
    const page = await visit(await linkFor(center, "desk"));
    const fire = page.getByRole("article", { name: "Fire 1001" });

    await page.getByText("Station 2").waitFor();
    await page.getByRole("application").click({ position: { x: 90, y: 220 } });
    await page.getByRole("button", { name: "Start a report here" }).click();
    await page.keyboard.type("Lefthand\nNugget Hill");
    await sees(region(page, "Preview"), /On the map: 40\.\d+, -105\.\d+/);
    const legal = await page.getByLabel("Legal", { exact: true }).inputValue();
    await page.keyboard.press("Control+Enter");
    await sees(page, "Page 1001 is filed");
    await page.getByLabel("Legal", { exact: true }).fill(legal);
    await sees(page, /Possible duplicate of 1001 .*Nugget Hill/);
    await expectAccessible(page, "duplicate");
    await page.keyboard.press("Alt+h");
    await sees(fire, "Nobody has it yet");
    await sees(fire, /BR-31 paged/);

    await play(center, "county-fdo: let me get my boots");
    await page.getByRole("button", { name: "Taking it" }).click();
    await sees(fire, "Has it County Duty Officer");
    await does(page, /^BR-31/, { "en route": true, ETA: "10 min" });
    await sees(fire, /BR-31 en route <1m, ETA 15:52/);
    await does(page, "Send: 1001", { "E-2": true });
    await sees(fire, /E-2 dispatched/);
    await center.clock.advance("9m");
    await does(page, /^BR-31/, { "on scene": true });
    await sees(fire, /BR-31 on scene/);

    await does(page, "Confirm: next");
    await does(page, "Escalating: next");
    await does(page, "Give it: next", { "Size-up": "5 acres in timber" });
    await does(page, "Command: next", { "Who has it": "Brush Captain" });
    await sees(fire, "In command Brush Captain");
    await does(page, "Release: 1001", { "E-2": true });
    await fire.getByRole("link", { name: "More" }).click();
    await does(page, "Contained…", { Acres: "6", Cause: "lightning" });
    await sees(page, "Contained 15:51, 6 ac, cause lightning");
    await expectAccessible(page, "incident");
    await does(page, "Close the incident", { Out: true });
    await sees(page, "closed: out");
    await openView(page, "Home");
    await sees(page, "No fire is open");

    expect((await center.api.get("/incidents")).body.incidents).toMatchObject([
      { code: 1001, outcome: "out", acres: 6 },
    ]);
    await center.phone("captain").receives(/^CLOSED/);
    await play(center, "wait 1s");
  });

  test("a busy day fits one screen, the wall and a duty officer's phone", async ({ open, visit }) => {
    const center = await open({ example: "front-range" });
    await play(center, BUSY_DAY);
    const page = await visit(await linkFor(center, "desk"));
    for (const text of ["1001", "1002", "1005", "Masonville", "County Road 21"])
      await sees(region(page, "Map"), text);
    await sees(region(page, "Resources"), "14 of 21 available");
    for (const text of ["No answer", "let me see who is around", "20m left"])
      await sees(region(page, "Needs"), text);
    const scrolling = () =>
      [...document.querySelectorAll("html, main, .scrolls, .news")]
        .filter((each) => each.scrollHeight > each.clientHeight + 1)
        .map((each) => each.className);
    expect(await page.evaluate(scrolling)).toEqual([]);
    await expectAccessible(page, "home");

    const resources = await region(page, "Resources").boundingBox();
    const bottomOf = ({ y, height }) => y + height;
    await page.getByLabel("Command", { exact: true }).fill("help");
    await page.getByRole("button", { name: "Run", exact: true }).click();
    await page.getByRole("button", { name: "Dismiss" }).waitFor();
    expect(await region(page, "Resources").boundingBox()).toEqual(resources);
    expect(bottomOf(await page.locator(".replies").boundingBox())).toBeLessThanOrEqual(resources.y);
    await expectAccessible(page, "reply");
    await openView(page, "Board");
    await page.locator(".situation").waitFor({ state: "detached" });
    const view = await page.getByRole("main").boundingBox();
    expect((await page.locator(".replies").boundingBox()).y).toBeGreaterThanOrEqual(bottomOf(view));
    await page.getByRole("button", { name: "Dismiss" }).click();
    await openView(page, "Home");

    await page.getByRole("button", { name: "Page…" }).click();
    await page.getByLabel("Message", { exact: true }).waitFor();
    await expectAccessible(page, "form");
    await page.keyboard.press("Escape");

    await page.getByRole("button", { name: "Wall display" }).click();
    await page.keyboard.type("Dispatch floor\n");
    const wall = await visit(
      center.standIns.wire.proxy(await page.getByRole("link", { name: /#wall=/ }).innerText()),
    );
    await sees(wall, "Has it South Zone FDO");
    await sees(region(wall, "Map"), "Masonville");
    expect(await wall.locator("button, a, input").count()).toBe(0);
    expect(await wall.evaluate(scrolling)).toEqual([]);
    await expectAccessible(wall, "wall");
    await page.getByRole("button", { name: "Revoke Dispatch floor" }).click();
    await sees(wall, "THIS DISPLAY IS OFF");
    await page.keyboard.press("Escape");
    await openView(page, "Help");
    await sees(region(page, "Fires"), "Release resources…");
    await expectAccessible(page, "help");

    const phone = await visit(await linkFor(center, "north-fdo"));
    const own = phone.getByRole("article").first();
    await sees(own, "Caller hears propane venting");
    await expectAccessible(phone, "own-page");
    await phone.setViewportSize({ width: 390, height: 800 });
    await phone.getByLabel("Command", { exact: true }).waitFor({ state: "detached" });
    const navigate = own.getByRole("link", { name: /^Navigate/ });
    expect(await navigate.getAttribute("href")).toMatch(/query=40\.7\d+,-105\.6/);
    expect((await navigate.boundingBox()).y).toBeLessThan(750);
    await own.getByRole("button", { name: "30 min" }).click();
    await sees(phone.getByRole("article", { name: "Your page 1005" }), "ETA 16:36");
    await play(center, "wait 1s");
  });

  test("it sounds and shows on any view, moves nothing under the pointer, and tells of a crossing", async ({
    center,
    visit,
  }) => {
    await play(center, "api: page urgent lead First\napi: page urgent fmo Second");
    const page = await visit(await linkFor(center, "desk"));
    const resend = page.getByRole("button", { name: "Resend: 1001" });
    await resend.hover();
    const before = await resend.boundingBox();
    await play(center, "fmo: ack\nfdo: mayday, firefighter down");
    await sees(region(page, "Needs"), "firefighter down");
    expect(await resend.boundingBox()).toEqual(before);
    await page.mouse.move(0, 0);
    await sees(region(page, "Needs").getByRole("listitem").first(), /URGENT|MAYDAY|mayday/);

    const dialog = page.getByRole("dialog");
    await page.getByRole("button", { name: /^E-654/ }).click();
    await page.getByLabel("in quarters").check();
    await center.dispatcher.runs("status E-654 out of service, flat tire");
    await page.keyboard.press("Enter");
    await sees(dialog, /got there first:.*E-654 out of service \(flat tire\)/s);
    await dialog.getByRole("button", { name: "Do it anyway" }).click();
    await dialog.waitFor({ state: "detached" });
    await center.dispatcher.runs("status E-654").andIsTold(/in quarters/);

    await openView(page, "Log");
    const alarms = await listenForAlarms(page);
    await center.dispatcher.files();
    await sees(page.getByRole("log"), /New fire \d+ Estes Park/);
    expect(await alarms()).toBe(1);
    await page.getByRole("button", { name: "Show" }).click();
    await sees(page, "Timeline");

    await center.sql("delete from credentials where kind = 'session'");
    await sees(page.getByRole("alert"), "SIGNED OUT");
    await expect.poll(alarms).toBe(2);
    await play(center, "wait 1s");
  });
});

describe.skipIf(!chromiumPath)("in haste, in Chromium", () => {
  test("a second tap answers no second page, and a form keeps the keys that were typed as it opened", async ({
    center,
    visit,
  }) => {
    await center.dispatcher.files();
    await center.dispatcher.files({ location: "Drake", legal: "T6N R71W Sec 3" });
    const phone = await visit(await linkFor(center, "fdo"));
    await phone.setViewportSize({ width: 390, height: 800 });
    const first = phone.getByRole("article", { name: "Your page 1002" });
    const { x, y } = await first.getByRole("button", { name: "Acknowledge" }).boundingBox();
    await phone.mouse.click(x + 20, y + 20);
    await sees(first, "You answered");
    await phone.mouse.click(x + 20, y + 20);

    const desk = await visit(await linkFor(center, "desk"));
    await desk.getByRole("button", { name: "Size-up: 1001" }).hover();
    await desk.route("**/views/form?*", async (route) => {
      await new Promise((resolve) => setTimeout(resolve, 1000));
      await route.continue();
    });
    await desk.getByRole("button", { name: "Size-up: 1001" }).click();
    await desk.keyboard.type("No structures threatened\n");
    await sees(desk.getByRole("article", { name: "Fire 1001" }), "Size-up No structures threatened");
    await sees(desk.getByRole("article", { name: "Fire 1001" }), "Nobody has it yet");
    await play(center, "wait 1s");
  });
});

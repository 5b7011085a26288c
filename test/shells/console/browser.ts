import axe from "axe-core";
import { chromium } from "playwright-core";
import { expect } from "vitest";
import { test as base } from "../../support/center.ts";
import { chromiumPath } from "../../support/chromium.ts";

const OFFLINE = [
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-sync",
  "--disable-quic",
];

/** `visit` opens a URL in a new browser profile. A test fails if the page throws, or asks anything of another site. */
export const test = base.extend({
  browser: [
    // biome-ignore lint/correctness/noEmptyPattern: Vitest reads a fixture's needs from this pattern
    async ({}, use) => {
      const browser = await chromium.launch({ executablePath: chromiumPath, args: OFFLINE });
      await use(browser);
      await browser.close();
    },
    { scope: "file" },
  ],
  visit: async ({ browser }, use) => {
    const [contexts, problems] = [[], []];
    await use(async (url: string) => {
      const context = await browser.newContext({
        viewport: { width: 1400, height: 860 },
        timezoneId: "Asia/Tokyo",
      });
      contexts.push(context);
      const page = await context.newPage();
      page.setDefaultTimeout(15_000);
      page.on("pageerror", (error) => problems.push(error.message));
      page.on(
        "console",
        (message) => /Content Security Policy/.test(message.text()) && problems.push(message.text()),
      );
      page.on(
        "request",
        (request) => request.url().startsWith(new URL(url).origin) || problems.push(request.url()),
      );
      await page.goto(url);
      return page;
    });
    for (const context of contexts) await context.close();
    expect(problems).toEqual([]);
  },
});

export async function linkFor(center, person: string) {
  const { url } = (await center.api.post("/sign-in-links", { person })).body;
  return center.standIns.wire.proxy(url);
}

/** Gives a function that counts the alarms since now. Each is three notes. */
export async function listenForAlarms(page) {
  await page.evaluate(() => {
    const { start } = OscillatorNode.prototype;
    window.notes = 0;
    OscillatorNode.prototype.start = function (when) {
      window.notes++;
      start.call(this, when);
    };
  });
  return () => page.evaluate(() => window.notes / 3);
}

/** Checks the view as it stands, wide and light, then narrow and dark. With SCREENSHOTS set to a folder, it saves those and one 1920 wide. */
export async function expectAccessible(page, name: string) {
  await page.evaluate(axe.source);
  for (const [width, height, theme] of [
    [390, 800, "dark"],
    ...(process.env.SCREENSHOTS ? [[1920, 1080, "dark"]] : []),
    [1400, 860, "light"],
  ]) {
    await page.setViewportSize({ width, height });
    await page.evaluate((theme) => Object.assign(document.documentElement.dataset, { theme }), theme);
    // The layout follows the width a frame later.
    await page.evaluate(
      () => new Promise((resolve) => requestAnimationFrame(() => requestAnimationFrame(resolve))),
    );
    const { violations } = await page.evaluate(() => window.axe.run());
    const serious = violations.filter(({ impact }) => impact === "serious" || impact === "critical");
    expect(serious.map(({ id, nodes }) => `${name}, ${width} wide: ${id} at ${nodes[0].html}`)).toEqual([]);
    expect(
      await page.evaluate(() => document.documentElement.scrollWidth),
      `${name} fits ${width}`,
    ).toBeLessThanOrEqual(width);
    if (process.env.SCREENSHOTS) await page.screenshot({ path: `${process.env.SCREENSHOTS}/${name}-${width}.png` });
  }
}

export const sees = (scope, text) => scope.getByText(text).first().waitFor();

export const rowOf = (page, name) => page.getByRole("listitem").filter({ hasText: name }).first();

export const openView = (page, name) =>
  page
    .getByRole("navigation")
    .getByRole("link", { name: new RegExp(`^${name}`) })
    .click();

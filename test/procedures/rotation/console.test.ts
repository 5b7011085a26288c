import { expectAccessible, linkFor, test } from "../../shells/console/browser.ts";
import { chromiumPath } from "../../support/chromium.ts";
import { openRotation } from "./setup.ts";

test.skipIf(!chromiumPath)("a dispatcher records a decision from the orders view", async ({ open, visit }) => {
  const { center, fill, says, skipMessages } = await openRotation(open);
  await fill();
  await says("a", "roster Boss One ENGB; Hand Two FFT2");
  await skipMessages();
  const page = await visit(await linkFor(center, "desk"));
  await page
    .getByRole("navigation")
    .getByRole("link", { name: /^Orders/ })
    .click();
  await page.getByText("To approve").first().click();
  await page.getByRole("button", { name: "Decide on short staffing" }).click();
  await page.getByLabel("Who decided").fill("by the receiving unit");
  await expectAccessible(page, "approvals");
  await page.getByRole("radio", { name: "Denied" }).check();
  await page.getByRole("button", { name: "Send", exact: true }).click();
  await page.getByText("Denied, short staffing: by the receiving unit").waitFor();
  await center.message(/^DENIED for E-1 Example Creek: short staffing/).reaches("a", "a2");
});

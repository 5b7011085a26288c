import { describe, expect } from "vitest";
import { chromiumPath } from "../../support/chromium.ts";
import { play } from "../../support/play.ts";
import { peopleWith } from "../../support/small-center.ts";
import { expectAccessible, linkFor, test } from "./browser.ts";

describe.skipIf(!chromiumPath)("a center's manager", () => {
  test("does the week's jobs with no file touched, and a smoke report then goes to exactly the right people", async ({
    open,
    visit,
  }) => {
    const people = peopleWith({
      manager: { name: "Center Manager", roles: ["manager"], sms: "+19705550109" },
      night: { name: "Night Desk", roles: ["dispatcher"], sms: "+19705550108" },
    });
    const center = await open({ config: { people } });
    const page = await visit(await linkFor(center, "manager"));
    const dialog = page.getByRole("dialog");
    const press = (name, within = page) => within.getByRole("button", { name, exact: true }).click();
    async function fill(fields, button) {
      for (const [label, value] of Object.entries(fields)) {
        const field = dialog.getByLabel(label, { exact: true });
        if (value === true) await field.check();
        else if (await field.evaluate(({ tagName }) => tagName === "SELECT"))
          await field.selectOption({ label: value });
        else await field.fill(value);
      }
      await press(button, dialog);
    }
    const save = (fields, button) => fill(fields, button).then(() => dialog.waitFor({ state: "detached" }));

    await press("Add a person…");
    await fill({ Name: "Seasonal Hire", Cell: "555-0105", Unit: "North Zone", leaders: true }, "Add");
    await dialog.getByText('"555-0105" is not a phone number').waitFor();
    await save({ Cell: "970-555-0105" }, "Add");
    await press("Seasonal Hire");
    await fill({ "Signed on": "2026-07-14" }, "Record consent from paper");
    await dialog.getByText("Given by paper").waitFor();
    await press("Send a test");
    await dialog.getByText("not answered yet").waitFor();
    await play(center, "-> seasonal-hire: TEST\nseasonal-hire: ack");
    await dialog.getByText("Acknowledged").waitFor();
    await expectAccessible(page, "person");
    await press("Close");

    await page.getByLabel("Search the people").fill("555 0103");
    await press("North FMO");
    await save({ Cell: "970-555-0163" }, "Save");
    await page.getByLabel("Search the people").fill("");
    await page
      .getByRole("region", { name: "Who changed what" })
      .getByText("North FMO: cell (970) 555-0103 to (970) 555-0163")
      .waitFor();
    await press("Import…");
    await dialog.getByLabel("File", { exact: true }).setInputFiles({
      name: "crew.csv",
      mimeType: "text/csv",
      buffer: Buffer.from("Name,Cell\nAgency Chief,970-555-0104"),
    });
    await press("Make 1 change");
    await dialog.getByText("1 change made").waitFor();
    await press("Close");
    await page.getByRole("button", { name: "Agency Chief" }).waitFor();
    await expectAccessible(page, "people");

    await page.getByRole("link", { name: "Rota" }).click();
    await press("Book leave…");
    await save({ Person: "Module Lead", "First day": "2026-08-01", "Last day": "2026-08-09" }, "Book");
    await press("Next month");
    await page.getByRole("heading", { name: "August 2026" }).waitFor();
    await press("Add shifts…");
    await save(
      {
        Person: "North FMO",
        Repeat: "Every week",
        From: "2026-08-01T07:00",
        Until: "2026-08-08T07:00",
        "Turn 2": "North FDO",
      },
      "Add",
    );
    await page.getByRole("button", { name: "North FDO from 07:00" }).first().waitFor();
    await expectAccessible(page, "rota");
    await press("Dispatch");
    await page.getByRole("button", { name: "Dispatch", exact: true, pressed: true }).waitFor();
    await press("Sat 1: add a shift on 2026-08-01");
    await save({ Person: "Night Desk", Repeat: "Every day" }, "Add");

    await page.getByRole("link", { name: "Log" }).click();
    await page.getByText("Module Lead: on leave").waitFor();
    await page.getByRole("link", { name: "Me", exact: true }).click();
    await press("Make an address for my calendar");
    await page.getByText(/calendar\/\w+\.ics/).waitFor();
    await expectAccessible(page, "me");

    await play(center, "-> +19705550103: no longer come to this number");
    await center.clock.advanceTo("2026-08-01T13:00:00Z");
    await play(
      center,
      `-> fmo: ^You are the duty officer
       api: smoke Estes Park; Panorama Peak; T5N R71W Sec 36
       -> fmo, seasonal-hire, night: ^SMOKE REPORT`,
    );
    expect(center.person("fmo").sms).toBe("+19705550163");
  });
});

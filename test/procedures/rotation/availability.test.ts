import { expect } from "vitest";
import { test } from "../../support/center.ts";
import { openRotation } from "./setup.ts";

const levelOf = async (center, id) =>
  (await center.api.get("/resources")).body.resources.find((each) => each.id === id).availability;

test("an agency sets its own availability, which resets on the month's first Monday", async ({ open }) => {
  const { center, says, dispatch } = await openRotation(open, { at: "2026-08-31T06:00-06:00" });
  await center
    .phone("a")
    .texts("avail e161 IMT only")
    .andIsTold(/^Alder: E-161 imt-only.\n.*no link to IROC/);
  expect(await says("a", "E-161 available natl")).toMatch(/E-161 national/);
  expect(await says("a", "Available E161 locally")).toMatch(/E-161 local/);
  expect(await says("a", "avail all Available GACC")).toMatch(/E-161 gacc/);
  expect(await says("a", "avail E-161 not national")).toMatch(/^Nothing changed. A level is/);
  await dispatch.receives(/not national/);

  await center.clock.advanceTo("2026-09-07T06:59-06:00");
  expect(await levelOf(center, "E-161")).toBe("gacc");
  await center.clock.advance("2m");
  await center.message(/^Monthly reset.*AVAIL E-161 GACC/).reaches("a", "a2");
  await center.message(/^Monthly reset/).reaches("b", "c");
  expect([await levelOf(center, "E-161"), await levelOf(center, "E-654")]).toEqual(["unavailable", "local"]);
});

test("a mutual-aid request is tallied, and its end tells agencies what to go back to", async ({ open }) => {
  const { center, says, run, dispatch } = await openRotation(open);
  await run("avail E-161 local; E-261 local");
  await run("cmas 48").andIsTold(/^Nothing was sent/);
  await run("cmas 72 Example Creek").andIsTold(/1 available/);
  await center.message(/CMAS.*Example Creek.*72 hours.*AVAIL E-\d61 STATE/).reaches("a", "a2", "b", "c");
  await says("a", "avail E-161 state");
  await dispatch.receives(
    /2 available.\nAlder: E-161 \(type 6\)\nBirch: no answer\nCedar: no answer, but already has E-361/,
  );
  await says("b", "avail all unavailable");
  await dispatch.receives(/Birch: none/);
  await center.clock.advance("72h");
  await center.phone("c").receives(/^REMINDER.*CMAS/s);
  await dispatch.receives(/^No yes or no to the CMAS request of 15:42 from:\nCedar: Rep C[^\n]*\nPhone them/);
  await dispatch.receives(/send CMAS OVER/);

  await run("cmas over");
  await center.message(/has ended. Status back.*AVAIL E-161 local/).reaches("a", "a2");
  await center.message(/has ended. Status back/).reaches("b", "c");
  await run("cmas").andIsTold(/No CMAS request is open/);
});

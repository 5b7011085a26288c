import { expect } from "vitest";
import { test } from "../../support/center.ts";
import { openRotation } from "./setup.ts";

const CREW = "Boss One ENGB; Hand Two FFT2; Hand Three FFT1; travel leaving 0600";

test("an overdue roster goes to the dispatcher, who extends and then moves on", async ({ open }) => {
  const { center, fill, says, run, dispatch, offered, skipMessages } = await openRotation(open);
  await fill();
  expect(await says("a", "roster coming in ten minutes")).toMatch(/^Nothing was recorded/);
  await dispatch.receives(/wrote: "roster coming/);
  await center.clock.advance("30m");
  await center.message(/^OVERDUE: Alder has sent no roster.*ORDER 1001 EXTEND/s).reaches("desk");
  await run("order 1001 extend 15m").andIsTold(/roster due by 16:27/);
  await center.message(/^You have until 16:27/).reaches("a", "a2");
  await center.clock.advance("15m");
  await center.message(/^OVERDUE/).reaches("desk");

  await run("order 1001 next").andIsTold(/Offered to Birch/);
  await center.message(/^DO NOT TRAVEL/).reaches("a", "a2");
  await offered("b");
  expect(await says("a", `roster 1002 ${CREW}`)).toMatch(/^Nothing was recorded/);
  await run("status E-161").andIsTold("E-161 available.");
  await says("b", "accept");
  await skipMessages();

  await center
    .phone("b")
    .texts("roster 1003\nBoss One FFT1\nHand Two FFT2")
    .andIsTold(/^Roster of 2 people recorded.*SHORT: 1 person, 1 ENGB. Now send ROSTER 1003 TRAVEL/);
  await dispatch.receives(/Crew: Boss One FFT1; Hand Two FFT2\nSHORT: 1 person, 1 ENGB\nTravel: not sent yet/);
  await center.clock.advance("30m");
  await dispatch.receives(/but no travel plans/);
  expect(await says("b", `roster ${CREW}`)).not.toMatch(/SHORT/);
  await dispatch.receives(/Travel: leaving 0600/);
});

test("a tour is 14 days without travel, is extended and swapped, and each needs its rating", async ({ open }) => {
  const { center, fill, says, run, dispatch, skipMessages } = await openRotation(open);
  await fill();
  await says("a", `roster 1002 ${CREW}`);
  expect(await says("a", "assignment 1002 departed")).toMatch(/E-161 has departed. Next: ASSIGNMENT 1002 ARRIVED/);
  await run("day").andIsTold(/^(?!.*E-161)/s);
  await center.clock.advance("1d");
  await says("a", "status E-161 on scene");
  await dispatch.receives(/E-161 is at the incident/);
  await run("assignment E-161").andIsTold(/its tour ends Jul 30 15:42/);
  await skipMessages();

  await center.restart("12d");
  await center.message(/^The tour of E-161.*ends Jul 30 15:42/).reaches("a", "a2", "slack:#dispatch");
  expect(await says("a", "assignment extend 7 days")).toMatch(/Nothing has changed yet/);
  await dispatch.receives(/send ASSIGNMENT 1002 EXTEND/);
  await run("assignment 1002 extend 7 days");
  await center.message(/is extended to Aug 6 15:42/).reaches("a", "a2");
  await center.restart("2d");
  await center.expectSilence();

  await run("assignment 1002 swap approved by the IC").andIsTold(/tour ends Aug 13/);
  await center.message(/^The crew swap/).reaches("a", "a2");
  await center.message(/rating for E-161.*by Aug 1 15:42/).reaches("a", "a2");
  await center.clock.advance("1d");
  await center.message(/rating for E-161.*by Aug 1 15:42/).reaches("a", "a2");
  await center.clock.advance("1d");
  await center.message(/is overdue/).reaches("a", "a2", "slack:#dispatch");

  await center.restart("12d");
  await center.message(/is over, and no release is recorded/).reaches("a", "a2", "slack:#dispatch");
  expect(await says("a", "assignment 1002 home tomorrow")).toMatch(/^Nothing is done yet/);
  expect(await says("a", "assignment 1002 home")).toMatch(/safely home/);
  await center.message(/the type 6 engine from Alder is home/).reaches("b", "c");
  await run("status E-161").andIsTold("E-161 in quarters.");
  await skipMessages();

  await center.clock.advance("2d");
  await dispatch.receives(/Alder is missing 2 performance ratings, which calls for a suspension of 30 days/);
  await run("rotation").andIsTold(/1. Alder\n/);
  await run("assignment 1002 rated").andIsTold(/1 more is due/);
  await run("rotation review").andIsTold(/Alder: 1 missing rating/);
  await skipMessages();
});

test("a local call is no departure, and a crew that is turned back owes no rating", async ({ open }) => {
  const { center, fill, says, run, next, skipMessages } = await openRotation(open);
  await fill();
  await says("a", "status E-161 en route Main Street");
  await says("a", "status E-161 in quarters");
  await run("assignment 1002").andIsTold(/has not left/);
  await says("a", "status E-161 en route to Example Creek");
  await run("order 1001 withdraw").andIsTold(/Withdrawn from Alder: E-161 has departed/);
  await center.message(/Turn your crew back/).reaches("a", "a2");
  await says("a", "assignment home");
  await skipMessages();
  await center.clock.advance("3d");
  expect(await next()).toBe("Birch");
});

test("violations climb the ladder, a suspension ends by itself, and the board gets its list", async ({ open }) => {
  const rotation = { lastDispatched: { b: "2022-07-01", c: "2022-08-01" }, suspendFor: "3d" };
  const { center, enter, read, run, next, skipMessages } = await openRotation(open, { rotation });
  await run("rotation violation Alder left without an order").andIsTold(
    "Alder has a warning (violation 1): left without an order.",
  );
  await center.message(/^Alder has a warning/).reaches("a", "a2");
  const order = await enter();
  await run("rotation violation a").andIsTold(/suspended from the rotation until Jul 18 15:42/);
  expect((await read(order)).holder.agency).toBe("b");
  await run("order 1001 withdraw");
  expect(await next()).toBe("Birch");
  await skipMessages();

  await center.clock.advance("3d");
  await center.message("Alder is back in the rotation.").reaches("a", "a2", "slack:#dispatch");
  expect(await next()).toBe("Alder");
  await run("rotation violation a").andIsTold(/removed/);
  await run("rotation refresher Cedar missed");
  await run("rotation review").andIsTold(
    /Alder: 3 violations; removed\nBirch: no dispatch in 4 years \(last Jul 1, 2022\)\nCedar: missed the refresher\n/,
  );
  await run("rotation reinstate Alder");
  await run("rotation violation a").andIsTold(/warning/);
  await skipMessages();
});

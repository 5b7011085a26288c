import { expect } from "vitest";
import { test } from "../../support/center.ts";
import { replyAddressOf, withMail } from "../../support/mail.ts";
import { openRotation } from "./setup.ts";

test("who shows how an offer was answered", async ({ open }) => {
  const { run, says, enter, skipMessages } = await openRotation(open);
  await enter();
  await run("who").andIsTold(/Not settled yet: Alder has until 16:12/);
  await says("a2", "decline");
  await says("b", "accept");
  await skipMessages();
  await run("who 1002").andIsTold(/\nDECLINED: Alder \(15:42; by Rep A2\)/);
  await run("who 1003").andIsTold(/\nACCEPTED: Birch \(15:42; by Rep B\)/);
});

test("a reply by email is about the offer that it replies to", async ({ open }) => {
  const mail = {};
  const openWithMail = async (options) => {
    return Object.assign(mail, await withMail(open, options)).center;
  };
  const { center, says, enter, skipMessages } = await openRotation(openWithMail, {
    people: { a: { email: "a@example.org" } },
    rotation: { lists: { engine: ["a"] } },
  });
  const offer = async () => {
    await enter();
    const to = replyAddressOf(await center.mailbox("a").receives(/OFFER/));
    await skipMessages();
    return (text) => mail.send({ from: "a@example.org", to, subject: "Re: Offer", text });
  };
  const replyToFirst = await offer();
  await says("a", "decline");
  await skipMessages();
  await center.clock.advance("2h");
  const replyToSecond = await offer();

  await replyToFirst("Accept");
  await center.mailbox("a").receives(/NOT accepted: offer 1002 .* has closed/);
  await replyToSecond("Accept 1004, let me ask my chief");
  await center.mailbox("a").receives(/^1004 .* is NOT answered yet.*Passed to dispatch/);
  await replyToSecond(
    "Accept\n\nRoster:\nBoss ENGB\nHand One FFT2\nHand Two FFT2\n\nAlder Chief\nAlder Fire District",
  );
  await center.mailbox("a").receives(/^Accepted 1004.*\nRoster of 3 people recorded/s);
  await skipMessages();
});

test("dispatch hears that a filled order is in doubt, and an agency that its assignment is still open", async ({
  open,
}) => {
  const { center, run, says, fill, skipMessages } = await openRotation(open, { needBackfill: ["a"] });
  const code = await fill();
  await says("a", "status E-161 OOS blown motor");
  await center.room("dispatch").receives(/E-161 out of service \(blown motor\)\. It has not left.*ORDER 1001 NEXT/);
  await run("order 1001 backfill not authorized").andIsTold(/It needs backfill, which is NOT authorized/);
  await says("a", "assignment departed");
  await skipMessages();
  await says("a", "status E-161 in service");
  await center.room("dispatch").receives(/^E-161 available/);
  await center.message(new RegExp(`still assigned to E-1.*ASSIGNMENT ${code} HOME`)).reaches("a", "a2");
});

test("an order and an assignment are read in people's own words, or told what is wrong", async ({ open }) => {
  const { run, says, fill, skipMessages } = await openRotation(open);
  await run("order E-9, Example Creek, engine").andIsTold(/^NOT ENTERED: put semicolons/);
  await run("order E-9 Example Creek engine").andIsTold(/^NOT ENTERED: put semicolons/);
  await run("order E-9 cancel").andIsTold(/there is no order E-9/);
  const code = await fill();
  await says("a", "assignment departed");
  await run(`assignment ${code} extend 7 days`).andIsTold(/The extension is recorded/);
  expect(await says("a", "assignment en route home")).toMatch(/is on its way home/);
  expect(await says("a", "assignment arrived back at the station")).toMatch(/is safely home/);
  await skipMessages();
});

test("a slip in a command takes no offer", async ({ open }) => {
  const { enter, read, says, skipMessages } = await openRotation(open);
  const order = await enter();
  for (const text of ["avail", "avail E-161", "avail E-161 now"]) await says("a", text);
  expect(await read(order)).toMatchObject({ state: "offering" });
  await skipMessages();
});

test("an agency that has replied is not reported as silent", async ({ open }) => {
  const { center, enter, says, run, skipMessages } = await openRotation(open);
  await enter();
  expect(await says("a", "Ok")).toMatch(/Reply 1 for Accept, or 2 for Decline/);
  await center.clock.advance("31m");
  await run("order 1001").andIsTold(/Alder replied "Ok", but did not accept in time/);
  expect(await says("b", "Yes")).toMatch(/^Birch has accepted/);
  expect(JSON.stringify(await skipMessages())).not.toMatch(/did not answer|no answer/i);
});

test("mutual aid is asked and answered like anything else", async ({ open }) => {
  const { center, says, run, skipMessages } = await openRotation(open);
  await run("avail a local; b local; c local");
  await run("cmas 24");
  expect(await says("a", "yes")).toMatch(/^E-161 is available for CMAS/);
  expect(await says("b", "can't, short staffed")).toMatch(/^Recorded as UNAVAILABLE/);
  expect(await says("c", "copy")).toMatch(/Reply 1 for Available/);
  await run("cmas").andIsTold(/1 available\.\nAlder: E-161 \(type 6\)\nBirch: none\nCedar: replied "copy"$/);
  await run("cmas over");
  await center.settle();
  await skipMessages();
});

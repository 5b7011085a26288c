import { expect } from "vitest";
import { bodyOf } from "../../adapters/email/reading.ts";
import { test } from "../support/center.ts";
import { replyAddressOf, withMail } from "../support/mail.ts";
import { peopleWith } from "../support/small-center.ts";

const from = "Module Lead <lead@example.org>";
const QUOTED = "On Wed, Jul 15, 2026 at 3:42 PM Toneout <toneout@example.org>\nwrote:\n> ack 1001\n> Call in";

async function paged(open) {
  const config = { people: peopleWith({ lead: { sms: undefined, email: "lead@example.org" } }) };
  const { center, send } = await withMail(open, { config });
  const { page } = (await center.api.post("/pages", { to: "person:lead", text: "Call in", urgent: true })).body;
  const to = replyAddressOf(
    await center.mailbox("lead").receives(/You can answer by replying ACK 1001 or UNABLE 1001/),
  );
  return { center, page, to, send, reply: (mail) => send({ from, to, subject: "Re: Call in", ...mail }) };
}

test("a reply answers the page that it replies to, whatever else is open", async ({ open }) => {
  const { center, page, reply } = await paged(open);
  await center.dispatcher.runs("page lead Picnic");
  await center.mailbox("lead").receives(/Picnic/);
  await reply({
    html: "<p>Copy</p><p>Module Lead<br>Unavailable on Fridays</p><blockquote>unable 1001</blockquote>",
  });
  await center.mailbox("lead").receives("Acknowledged 1001 (Call in).");
  expect((await center.page(page)).acknowledgements).toMatchObject([{ person: "lead", note: null }]);
});

test("only the start of a huge mail is read, and a picture does not use it up", () => {
  expect(bodyOf({ text: `ack${"\n".repeat(1_000_000)}x` })).toHaveLength(8000);
  expect(
    bodyOf({ html: `<img src="data:image/png;base64,${"A".repeat(500_000)}">ack${"<div>".repeat(5000)}` }),
  ).toMatch(/^ack/);
});

test("quoted text and signatures acknowledge nothing", async ({ open }) => {
  const { center, page, reply } = await paged(open);
  for (const text of [QUOTED, "\n-- \nack", "Roger Example\nFire Chief"]) await reply({ text });
  await center.message(/^1001 .* is NOT answered yet/).reaches("email:lead", "email:lead", "email:lead");
  await center.message(/^Module Lead wrote/).reaches("slack:#dispatch", "slack:#dispatch", "slack:#dispatch");
  expect((await center.page(page)).acknowledgements).toEqual([]);
});

test("nor does an out-of-office answer, and it gets no reply", async ({ open }) => {
  const { center, page, reply, to } = await paged(open);
  await reply({ text: "ack 1001", headers: { "Auto-Submitted": "auto-replied" } });
  await reply({ text: "Received", subject: "Automatic reply: Call in" });
  await reply({ text: "OK", envelope: { from: "", to } });
  expect(await center.page(page)).toMatchObject({ acknowledgements: [], deliveries: [{ state: "sent" }] });
  const logged = await center.gateway.operator.db
    .selectFrom("log")
    .select("text")
    .where("event", "=", "message.automatic")
    .execute();
  expect(logged.map(({ text }) => text.split(": ")[1])).toEqual(["ack 1001", "Received", "OK"]);
});

test("someone to whom the page was forwarded cannot answer it, but dispatch sees their words", async ({ open }) => {
  const { center, page, reply } = await paged(open);
  await reply({ from: "other@example.org", text: "ack" });
  await center
    .room("dispatch")
    .receives(/other@example.org, replying to an email sent to Module Lead, wrote: "ack"/);
  const notCounted = await center.mailbox("lead").receives(/other@example.org was NOT counted as your answer/);
  await reply({ from: "other@example.org", to: replyAddressOf(notCounted), text: "Ticket opened" });
  await center.room("dispatch").receives(/Ticket opened/);
  expect(await center.messages()).toMatchObject(Array(2).fill({ outcome: "passed-on", reply: null }));
  expect((await center.page(page)).acknowledgements).toEqual([]);
});

test("a bounce fails its delivery, a warning of delay does not, and a bounced report goes to dispatch", async ({
  open,
}) => {
  const { center, page, send, to } = await paged(open);
  const report = (action, mailbox = to) =>
    send({
      envelope: { from: "", to: mailbox },
      raw: [
        ...[
          "From: MAILER-DAEMON@example.org",
          "Content-Type: multipart/report; report-type=delivery-status; boundary=b",
          "",
        ],
        ...["--b", "", "ack 1001", "--b", "Content-Type: message/delivery-status", ""],
        ...[
          "Final-Recipient: rfc822; lead@example.org",
          `Action: ${action}`,
          "Diagnostic-Code: smtp; 550 Mailbox full",
          "--b--",
        ],
      ].join("\r\n"),
    });
  await report("delayed");
  expect((await center.page(page)).deliveries).toMatchObject([{ state: "sent" }]);
  await report("failed");
  await center.clock.advance("3s");
  const pagingFailed = await center.pagingFailed.receives(/email failed: it bounced \(550 Mailbox full\)/);
  await center.room("dispatch").receives(/email failed: it bounced/);

  await report("failed", replyAddressOf(pagingFailed));
  await center.message(/email failed: it bounced/).reaches("desk");
});

test("mail is taken only for its own addresses, within limits of size and rate", async ({ open }) => {
  const { reply, to } = await paged(open);
  const others = [
    "someone@example.org",
    to.replace(/-\w{4}(?=\w+@)/, "-zzzz"),
    to.replace("in.example.org", "example.org"),
  ];
  for (const address of others)
    await expect(reply({ to: address, text: "ack" })).rejects.toThrow(/550 No such mailbox/);
  await expect(reply({ text: "ack\n".repeat(600_000) })).rejects.toThrow(/552/);
  const guesses = await reply({ to: Array.from({ length: 70 }, (_, i) => `guess${i}@in.example.org`) }).catch(
    (error) => error,
  );
  expect(guesses.rejectedErrors.at(-1).responseCode).toBe(450);
});

test("an answer is found after a greeting, below the quotation, above a signature and in a postscript", async ({
  open,
}) => {
  const { center, reply } = await paged(open);
  for (const text of [
    "Hi dispatch,\n\nCopy\n\nThanks",
    `${QUOTED}\n\nack 1001\n-- \nunable`,
    "Ack 1001\n\nAssistant Officer\nNorth Zone\nDo not forward",
  ]) {
    await reply({ text });
    await center.mailbox("lead").receives("Acknowledged 1001 (Call in).");
  }
  await reply({ text: "Ok 1001\n\nThanks,\nLead\n\nPS I cannot respond to this one" });
  await center.mailbox("lead").receives(/is unchanged. Reply 1 for Acknowledge, or 2 for Unable/);
  await center.room("dispatch").receives(/wrote: "Ok 1001\nPS I cannot/);
  await reply({ text: "2\n\nThanks,\nModule Lead\n(970) 555-0102" });
  await center.mailbox("lead").receives(/^Recorded as UNABLE/);
  await center.message(/Module Lead is UNABLE/i).reaches("desk");
});

test("a person's reply counts, though Exchange has marked it to get no automatic answer", async ({ open }) => {
  const { center, reply } = await paged(open);
  await reply({ text: "ack", headers: { "X-Auto-Response-Suppress": "DR, OOF, AutoReply" } });
  const { raw } = await center.mailbox("lead").receives("Acknowledged 1001 (Call in).");
  expect(raw).toMatch(/^X-Auto-Response-Suppress: DR, RN, NRN, OOF, AutoReply/m);
  await reply({ text: "Away until Monday", headers: { "Auto-Submitted": "auto-replied" } });
  expect(await center.messages()).toMatchObject([
    { via: "email", text: "Away until Monday", outcome: "automatic" },
    { via: "email", from: "lead", text: "ack", outcome: "acted" },
  ]);
});

test.for([
  ["below a sign-off", { text: "ack\nThanks\nMayday, two trapped at DP3" }],
  ["in its subject", { subject: "MAYDAY, two trapped at DP3", text: "call me" }],
  ["in a forward", { text: "see below\n\nBegin forwarded message:\n> MAYDAY, two trapped at DP3" }],
  ["under a subject that looks automatic", { subject: "Out of office", text: "two trapped at DP3" }],
])("a call for help %s is heard", async ([, mail], { open }) => {
  const { center, reply } = await paged(open);
  await reply(mail);
  await center.message(/^URGENT MESSAGE.*two trapped at D ?P ?3/s).reaches("desk", "voice:desk", "slack:#dispatch");
  center.transcript.takeAll(/^Your message was passed/);
});

test("what was set aside of a mail is kept, but for what it quotes", async ({ open }) => {
  const { center, reply } = await paged(open);
  await reply({ text: `ack\nThanks\nthe gate is locked\n\n${QUOTED.replace("> ack 1001\n", "")}` });
  await center.mailbox("lead").receives(/^Acknowledged/);
  expect(await center.messages()).toMatchObject([{ text: "ack", why: "It also says: Thanks the gate is locked" }]);
});

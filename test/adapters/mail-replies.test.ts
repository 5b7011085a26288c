import { readFileSync } from "node:fs";
import { expect } from "vitest";
import { parse } from "yaml";
import { bounceReason } from "../../adapters/email/automatic.ts";
import { bodyOf } from "../../adapters/email/body.ts";
import { probe } from "../../adapters/email/probe.ts";
import { test } from "../support/center.ts";
import { replyAddressOf, withMail } from "../support/mail.ts";
import { peopleWith } from "../support/small-center.ts";

const from = "Module Lead <lead@example.org>";
const QUOTED = "On Wed, Jul 15, 2026 at 3:42 PM Toneout <toneout@example.org>\nwrote:\n> ack 1001\n> Call in";

const people = peopleWith({ lead: { sms: undefined, email: "lead@example.org" } });

async function paged(open, more = {}) {
  const config = { people, ...more };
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

test("a reply counts with photos, even if its words come after them", async ({ open }) => {
  const { center, page, to, send, reply } = await paged(open);
  const photo = Buffer.alloc(6_000_000, "smoke column");
  await reply({ text: "ACK 1001", attachments: [{ filename: "column.jpg", content: photo }] });
  await center.mailbox("lead").receives("Acknowledged 1001 (Call in).");
  expect((await center.page(page)).acknowledgements).toMatchObject([{ person: "lead" }]);

  const part = (type, content) =>
    `--b\r\nContent-Transfer-Encoding: base64\r\nContent-Type: ${type}\r\n\r\n${content.toString("base64").replace(/.{76}/g, "$&\r\n")}\r\n`;
  const words = Buffer.from(`${" ".repeat(100)}unable 1001${" ".repeat(100)}`);
  await send({
    envelope: { from, to },
    raw: `From: ${from}\r\nContent-Type: multipart/mixed; boundary=b\r\n\r\n${part("image/jpeg", photo)}${part("text/plain", words)}--b--`,
  });
  await center.mailbox("lead").receives(/^Recorded as UNABLE/);
  await center.message(/Module Lead is UNABLE/i).reaches("desk");
});

test("an answer is marked as one, in the thread of the mail that it answers", async ({ open }) => {
  const { center, reply } = await paged(open);
  await reply({ text: "ack", messageId: "<second@example.org>", references: "<first@example.org>" });
  const { raw } = await center.mailbox("lead").receives(/^Acknowledged/);
  expect(raw).toMatch(/^Auto-Submitted: auto-replied\r$/m);
  expect(raw).toMatch(/^In-Reply-To: <second@example.org>\r$/m);
  expect(raw).toMatch(/^References: <first@example.org> <second@example.org>\r$/m);

  await reply({ text: "ack 1001", headers: { "Message-ID": "<=?utf-8?q?a=0D=0ABcc:_other@example.org?=>" } });
  expect((await center.mailbox("lead").receives(/^Acknowledged/)).raw).not.toMatch(/^Bcc/im);
});

test("Exchange is left free to bounce a page, and its whole explanation is kept", async ({ open }) => {
  const { center } = await withMail(open, { config: { people } });
  const why =
    "550 5.1.10 RESOLVER.ADR.RecipientNotFound; Recipient not found by SMTP address lookup, and no other server is listed for this domain";
  center.standIns.mail.bouncing.set("lead@example.org", why);
  await center.api.post("/pages", { to: "person:lead", text: "Call in", urgent: true });
  await center.clock.advance("3s");
  await center
    .message(new RegExp(`it bounced \\(${why}\\)`))
    .reaches("email:paging-failed@example.org", "slack:#dispatch");
});

test("a bounce in prose gives the server's refusal too", () => {
  const text =
    "This is a permanent error.\n\n  lead@example.org\n    550 5.2.2 The mailbox\n    is full\n\nA copy follows.";
  expect(
    bounceReason({ attachments: [], from: { address: "mailer-daemon@example.org" }, subject: "Undelivered", text }),
  ).toBe("it bounced (550 5.2.2 The mailbox is full)");
});

test("behind one mail server, no flood holds up a CAD page or someone's reply", async ({ open }) => {
  const mailbox = "cad-7f3k9q2m8x4w6z1r5t0v";
  const manual = readFileSync("docs/procedures/county-cad.md", "utf8");
  const layout = parse(/Layouts that counties use\s+```yaml(.*?)```/s.exec(manual)[1])["labels-on-one-line"];
  const cad = [
    { id: "county", name: "County CAD", mailbox, responseZone: "Estes Park", wildland: ["wildland"], layout },
  ];
  const { center, to } = await paged(open, { cad });
  const codesFor = async (addresses) => {
    const relay = { host: "127.0.0.1", port: Number(center.environment.SMTP_LISTEN_PORT) };
    const commands = ["MAIL FROM:<relay@example.org>", ...addresses.map((address) => `RCPT TO:<${address}>`)];
    const [, ...responses] = await probe(relay, commands);
    return [...new Set(responses.map(({ status }) => status))];
  };
  expect(await codesFor(Array(61).fill("guess@in.example.org"))).toEqual([550, 450]);
  expect(await codesFor(Array(11).fill("postmaster@in.example.org"))).toEqual([250, 450]);
  expect(await codesFor(Array(61).fill(to))).toEqual([250, 450]);
  expect(await codesFor(Array(100).fill(`${mailbox}@in.example.org`))).toEqual([250]);
});

test("mail to postmaster is shown to dispatch, and runs nothing and wakes nobody, whoever it says it is from", async ({
  open,
}) => {
  const { center, page, send } = await paged(open);
  await send({ from, to: "Postmaster@in.example.org", subject: "", text: "ack 1001" });
  await send({
    envelope: { from, to: "postmaster" },
    from,
    subject: "Mayday",
    text: "Your relay is on a block list",
  });
  await expect(send({ to: "postmaster@example.org", text: "x" })).rejects.toThrow(/550/);
  await center.clock.advance("1m");
  await center.room("dispatch").receives(/postmaster.*ack 1001.*lead@example.org: Mayday.*block list/s);
  expect(await center.messages()).toMatchObject(Array(2).fill({ outcome: "unlisted", reply: null }));
  expect((await center.page(page)).acknowledgements).toEqual([]);
});

import { createSocket } from "node:dgram";
import dns from "node:dns";
import { once } from "node:events";
import { expect, onTestFinished } from "vitest";
import { check, createAdapter } from "../../adapters/email/inbound.ts";
import { freePort } from "../../src/kernel/free-port.ts";
import { readSettings } from "../../src/shells/settings/settings.ts";
import { relayTest as test } from "../support/mail.ts";

const LISTENING = { SMTP_LISTEN_PORT: "25", SMTP_LISTEN_DOMAIN: "in.example.org" };
const center = {
  config: {
    pagingFailed: { emails: ["paging-failed@example.org"] },
    people: [{ email: "fdo@example.org" }, { email: "chief@county.example.org" }, {}],
  },
};

test("check tries the envelope sender that a mail would have, and sends nothing", async ({ relay }) => {
  relay.mail.senders = ["toneout@example.org"];
  expect((await relay.check(LISTENING, center)).problems).toEqual([
    expect.stringMatching(/refused mail from reply-.*@in.example.org \(553 5.7.1 Sender .*SMTP_ENVELOPE_SENDER/),
  ]);
  expect((await relay.check({ ...LISTENING, SMTP_ENVELOPE_SENDER: "email-from" }, center)).problems).toEqual([]);
  expect([relay.mail.lastEnvelope.sender, relay.arrivals]).toEqual(["toneout@example.org", []]);
});

test("check finds a recipient that the relay will not carry mail to", async ({ relay }) => {
  relay.wire.dead.add("paging-failed@example.org").add("chief@county.example.org");
  expect((await relay.check({}, center)).problems).toEqual([
    "the mail server refused mail from toneout@example.org to paging-failed@example.org (550 No such user)",
    "the mail server refused mail from toneout@example.org to chief@county.example.org (550 No such user)",
  ]);
});

test("check finds a missing sign-in, a refused name and a server that is down", async ({ relay }) => {
  relay.mail.provider = "google";
  const problemOf = async (changes) => (await relay.check(changes, center)).problems.join("\n");
  expect(await problemOf({})).toMatch(/530 5.7.57 Client not authenticated/);
  expect(await problemOf({ SMTP_URL: `${relay.url}?name=container` })).toMatch(/421 4.7.0/);
  expect(await problemOf({ ...relay.oauth, ...relay.mail.signIn.google })).toBe("");
  await relay.mail.close();
  expect(await problemOf({})).toMatch(/cannot be reached \(.*ECONNREFUSED/);
});

test("check warns of the sender that Microsoft would refuse only later", async ({ relay }) => {
  relay.mail.provider = "microsoft";
  const settings = { ...relay.oauth, ...relay.mail.signIn.microsoft };
  expect(await relay.check(settings, center)).toEqual({ problems: [], notes: [] });
  expect((await relay.check({ ...settings, ...LISTENING }, center)).notes).toEqual([
    expect.stringMatching(/SMTP_ENVELOPE_SENDER=email-from/),
  ]);
});

/** Makes a name server on loopback this process's own. It knows only in.example.org, whose MX is mx.in.example.org. */
async function serveNames() {
  const server = createSocket("udp4").on("message", (query, { port, address }) => {
    const question = query.subarray(12, query.indexOf(0, 12) + 5);
    const isKnown = question.toString("latin1").toLowerCase().startsWith("\x02in\x07example\x03org");
    const header = isKnown ? "81800001000100000000" : "81830001000000000000";
    const answer = isKnown ? "c00c000f00010000003c0007000a026d78c00c" : "";
    const parts = [query.subarray(0, 2), Buffer.from(header, "hex"), question, Buffer.from(answer, "hex")];
    server.send(Buffer.concat(parts), port, address);
  });
  await once(server.bind(0, "127.0.0.1"), "listening");
  const usual = dns.getServers();
  dns.setServers([`127.0.0.1:${server.address().port}`]);
  onTestFinished(() => {
    dns.setServers(usual);
    server.close();
  });
}

test("check finds what would keep a reply from coming in", async ({ relay }) => {
  await serveNames();
  const SMTP_LISTEN_PORT = String(await freePort());
  const settingsWith = (changes) => readSettings({ ...LISTENING, SMTP_LISTEN_PORT, ...changes });
  const found = await check(settingsWith());
  expect(found).toMatchObject({
    problems: [],
    notes: [expect.stringMatching(/only a mail server on this machine/), expect.stringMatching(/port 25/)],
    verdict: expect.stringMatching(/goes to mx.in.example.org/),
  });

  const running = await createAdapter({ settings: settingsWith() });
  onTestFinished(running.stop);
  expect(await check(settingsWith())).toEqual(found);

  const taken = { SMTP_LISTEN_PORT: new URL(relay.url).port, SMTP_LISTEN_DOMAIN: "slip.example.org" };
  expect((await check(settingsWith(taken))).problems).toEqual([
    expect.stringMatching(/cannot be listened on \(.*EADDRINUSE/),
    expect.stringMatching(/slip.example.org has no MX record/),
  ]);
});

import { once } from "node:events";
import { SMTPServer } from "smtp-server";
import { describe, expect, onTestFinished } from "vitest";
import { relayTest as test } from "../support/mail.ts";

const LISTENING = { SMTP_LISTEN_PORT: "25", SMTP_LISTEN_DOMAIN: "in.example.org" };

describe.concurrent("a slow relay", () => {
  test.for(["greeting", "finalDot"])("gets one copy, however slow its %s", async (step, { relay }) => {
    relay.mail.delaysMs[step] = 10_500;
    expect((await relay.open().send()).kind).toBe("accepted");
    expect(relay.arrivals).toHaveLength(1);
  });

  test("passes the check", async ({ relay }) => {
    relay.mail.delaysMs.greeting = 6000;
    expect((await relay.check()).problems).toEqual([]);
  });

  test("that never greeted is sure not to have sent", async ({ relay }) => {
    relay.mail.delaysMs.greeting = 60_000;
    expect((await relay.open().send(AbortSignal.timeout(300))).kind).toBe("retry");
  });

  test("does not hold up a stop", async ({ relay }) => {
    relay.wire.break("email", "hang");
    const { send, stop } = relay.open();
    const sending = send();
    await once(relay.wire, "arrival");
    await stop();
    expect((await sending).kind).toBe("unknown");
  }, 5000);
});

test("Google is given a full name, and SMTP_URL can choose it", async ({ relay }) => {
  relay.mail.provider = "google";
  const settings = { ...relay.oauth, ...relay.mail.signIn.google, PUBLIC_URL: "http://127.0.0.1:3000" };
  const named = (name) => relay.open({ ...settings, SMTP_URL: `${settings.SMTP_URL}&name=${name}` }).send();
  expect((await relay.open(settings).send()).kind).toBe("accepted");
  expect(await named("container")).toEqual({ kind: "retry", reason: expect.stringMatching(/421 4.7.0/) });
  await named("paging.example.org");
  expect(relay.mail.lastEnvelope.name).toBe("paging.example.org");
});

test("Microsoft is asked for no more connections than it allows, on one token", async ({ relay }) => {
  relay.mail.provider = "microsoft";
  const { send } = relay.open({ ...relay.oauth, ...relay.mail.signIn.microsoft });
  const results = await Promise.all(Array.from({ length: 8 }, () => send()));
  expect(results).toMatchObject(Array(8).fill({ kind: "accepted" }));
  expect(relay.mail.signIn.issued).toBe(1);
});

test("the envelope sender is the reply address, unless the relay sends only as its mailbox", async ({ relay }) => {
  relay.mail.provider = "microsoft";
  const settings = { ...relay.oauth, ...relay.mail.signIn.microsoft, ...LISTENING };
  expect(await relay.open(settings).send()).toEqual({
    kind: "rejected",
    reason: expect.stringMatching(/SendAsDenied.* as reply-1-abc@in.example.org/),
  });
  expect((await relay.open({ ...settings, SMTP_ENVELOPE_SENDER: "email-from" }).send()).kind).toBe("accepted");
  expect(relay.arrivals[0].raw).toMatch(/^Reply-To: reply-1-abc@in.example.org/m);
});

test("a refused password is final, with the server's explanation", async ({ relay }) => {
  expect(await relay.open({ SMTP_URL: relay.url.replace("//", "//toneout:old-password@") }).send()).toEqual({
    kind: "rejected",
    reason: "the mail server refused the sign-in (535 5.7.139 Basic authentication is disabled)",
  });
});

test.for(["smtp", "smtps"])(
  "%s signs in over TLS, and not to a server that it cannot trust",
  async (scheme, { relay }) => {
    const signIns = [];
    // Its own certificate is one that nobody trusts.
    const server = new SMTPServer({
      secure: scheme === "smtps",
      disableReverseLookup: true,
      closeTimeout: 1,
      onAuth({ username, password }, { secure }, done) {
        signIns.push([username, password, secure]);
        done(null, { user: username });
      },
      onData: (stream, _session, done) => stream.resume().once("end", done),
    });
    const listener = server.on("error", () => {}).listen(0, "127.0.0.1");
    onTestFinished(() => server.close());
    await once(listener, "listening");
    const SMTP_URL = `${scheme}://toneout%40example.org:a-password@127.0.0.1:${listener.address().port}`;

    const reason = expect.stringMatching(/^no secure connection .*certificate/);
    expect(await relay.open({ SMTP_URL }).send()).toEqual({ kind: "retry", reason });
    expect((await relay.check({ SMTP_URL })).problems).toEqual([reason]);

    const trusting = { SMTP_URL: `${SMTP_URL}?tls.rejectUnauthorized=false` };
    expect((await relay.open(trusting).send()).kind).toBe("accepted");
    expect((await relay.check(trusting)).problems).toEqual([]);
    expect(signIns).toEqual(Array(2).fill(["toneout@example.org", "a-password", true]));
  },
);

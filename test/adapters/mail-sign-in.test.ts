import { join } from "node:path";
import { expect, onTestFinished, vi } from "vitest";
import { MINUTE } from "../../src/kernel/clock.ts";
import { createLogger } from "../../src/shells/settings/logger.ts";
import { readSettings } from "../../src/shells/settings/settings.ts";
import { writeFolder } from "../support/files.ts";
import { relayTest as test } from "../support/mail.ts";
import { startProxy } from "../support/proxy.ts";

const keyFile = (text) => ({ SMTP_OAUTH_KEY_FILE: join(writeFolder({ "key.json": text }), "key.json") });

/** Each mail has a connection of its own, and so signs in. */
function signedIn(relay, provider, changes = {}) {
  relay.mail.provider = provider;
  const SMTP_URL = `${relay.oauth.SMTP_URL}&maxMessages=1`;
  return relay.open({ ...relay.oauth, ...relay.mail.signIn[provider], SMTP_URL, ...changes });
}

test("a service account signs in as the mailbox", async ({ relay }) => {
  relay.mail.provider = "google";
  const settings = { ...relay.oauth, ...keyFile(relay.mail.signIn.newKeyFile()) };
  expect((await relay.open(settings).send()).kind).toBe("accepted");

  const alias = { ...settings, EMAIL_FROM: "alias@example.org" };
  expect((await relay.open(alias).send()).reason).toMatch(/Google's sign-in service refused .*Invalid JWT/);
  const SMTP_URL = settings.SMTP_URL.replace("//", "//toneout%40example.org@");
  expect((await relay.open({ ...alias, SMTP_URL }).send()).kind).toBe("accepted");
});

test.for(["microsoft", "google"])(
  "%s's token is kept, renewed in time, and outlasts an outage",
  async (provider, { relay }) => {
    vi.useFakeTimers({ toFake: ["Date"] });
    onTestFinished(() => vi.useRealTimers());
    const { signIn } = relay.mail;
    const { send } = signedIn(relay, provider);
    const after = async (minutes) => {
      vi.setSystemTime(Date.now() + minutes * MINUTE);
      return [(await send()).kind, signIn.issued];
    };
    expect(await after(0)).toEqual(["accepted", 1]);
    expect(await after(50)).toEqual(["accepted", 1]);
    expect(await after(7)).toEqual(["accepted", 2]);
    signIn.outage = { status: 503, json: {} };
    expect(await after(57)).toEqual(["accepted", 2]);
    expect(await after(5)).toEqual(["retry", 2]);
    signIn.outage = undefined;
    expect(await after(0)).toEqual(["accepted", 3]);
  },
);

test.for([
  ["reset", /cannot be reached/],
  [{ status: 429, json: { error: "throttled", error_description: "Slow down" } }, /throttled: Slow down/],
  [{ status: 400, json: { error: "temporarily_unavailable" } }, /temporarily_unavailable/],
  [{ status: 403, json: "Blocked by policy" }, /HTTP 403/],
])("the token endpoint's trouble is not final: %j", async ([outage, reason], { relay }) => {
  relay.mail.signIn.outage = outage;
  expect(await signedIn(relay, "microsoft").send()).toEqual({
    kind: "retry",
    reason: expect.stringMatching(reason),
  });
});

test.for([
  ["microsoft", { SMTP_OAUTH_CLIENT_SECRET: "expired-secret" }, /^Microsoft's .* refused .*AADSTS7000215/],
  ["google", { SMTP_OAUTH_REFRESH_TOKEN: "old-token" }, /^Google's .* refused .*expired or revoked/],
  ["microsoft", { EMAIL_FROM: "other@example.org" }, /refused the sign-in \(535 5.7.3/],
])("%s's own no is final, and explained: %j", async ([provider, changes, reason], { relay }) => {
  const { send } = signedIn(relay, provider, changes);
  const rejected = { kind: "rejected", reason: expect.stringMatching(reason) };
  expect([await send(), await send()]).toEqual([rejected, rejected]);
  const settings = { ...relay.oauth, ...relay.mail.signIn[provider], ...changes };
  expect((await relay.check(settings)).problems).toEqual([rejected.reason]);
});

test.for([
  ["microsoft", ["retry", "accepted"]],
  ["google", ["accepted", "accepted"]],
])("a token that %s has revoked loses no mail", async ([provider, kinds], { relay }) => {
  const { send } = signedIn(relay, provider);
  await send();
  relay.mail.signIn.revokeTokens();
  expect([(await send()).kind, (await send()).kind]).toEqual(kinds);
});

test("the token comes through the proxy, and the mail goes direct", async ({ relay }) => {
  const proxy = await startProxy();
  const { send } = signedIn(relay, "microsoft", { HTTP_PROXY: proxy.url });
  expect((await send()).kind).toBe("accepted");
  expect(proxy.seen).toEqual(["127.0.0.1"]);
});

test("no token is shown to a server without TLS", async ({ relay }) => {
  const { reason } = await signedIn(relay, "microsoft", { SMTP_URL: relay.url }).send();
  expect([reason, relay.mail.signIn.issued]).toEqual([expect.stringMatching(/^no secure connection/), 0]);
});

test("settings that cannot sign in are refused, and secrets stay out of the log", ({ relay }) => {
  const { microsoft, google } = relay.mail.signIn;
  const read = (changes) => readSettings({ ...relay.oauth, EMAIL_FROM: "toneout@example.org", ...changes });
  for (const [changes, problem] of [
    [{ SMTP_OAUTH_TENANT: "example.org" }, /SMTP_OAUTH_CLIENT_ID must be set too/],
    [{ ...microsoft, SMTP_OAUTH_TENANT: "" }, /SMTP_OAUTH_TENANT or SMTP_OAUTH_REFRESH_TOKEN must be set too/],
    [{ ...microsoft, SMTP_OAUTH_TENANT: "https://example.org/" }, /must be the directory \(tenant\) ID/],
    [{ ...microsoft, ...google }, /only one may be set/],
    [{ SMTP_OAUTH_KEY_FILE: join(writeFolder(), "absent.json") }, /must name a file that can be read/],
    [keyFile('{"client_email":"a@example.org","private_key":"cut short"}'), /JSON key file, as Google gives it\.$/],
    [{ ...google, SMTP_ENVELOPE_SENDER: "yes" }, /must be reply-address or email-from/],
  ])
    expect(() => read(changes)).toThrow(problem);

  const lines = [];
  createLogger(read(google), { write: (line) => lines.push(line) }).error(Object.values(google).join(" "));
  expect(lines).toEqual([expect.stringContaining("sandbox-client [secret] [secret]")]);
});

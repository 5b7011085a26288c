import { test as base, describe, expect } from "vitest";
import { EXTRAS, startStandIns } from "../../adapters/sandbox/stand-ins/index.ts";
import { messageTo, openChannels } from "../support/adapters.ts";

const CHANNELS = [
  { name: "sms", provider: "twilio", server: "twilio", address: "+19705550101", longest: 1600 },
  { name: "slack", provider: "slack", server: "slack", address: "U0FDO", longest: 1950 },
  { name: "discord", provider: "discord", server: "discord", address: "100000000000000001", longest: 1950 },
  { name: "email", provider: "email", server: "mail", address: "fdo@example.org", longest: 200_000 },
  { name: "Telnyx", channel: "sms", provider: "telnyx", server: "telnyx", address: "+19705550101", longest: 1600 },
  // Its only limit is the month's quota, which no delay mends.
  {
    name: "pushover",
    provider: "pushover",
    server: "pushover",
    address: "u".repeat(30),
    longest: 1024,
    whenLimited: "rejected",
  },
  { name: "pager", provider: "pager", server: "pager", address: "5550101", longest: 1950, lineBreak: " / " },
  // Whoever runs the other system may mend its secret, so a refusal is retried.
  {
    name: "webhook",
    provider: "webhook",
    server: "webhook",
    address: "siren",
    longest: 200_000,
    whenRefused: "retry",
  },
];

const HOSTILE =
  '<!channel> @everyone <@U123> {{ x }} {% if %} <script>alert("x")</script> </Say> &amp; *b* _i_ `c` [a](b)\n# two';

const test = base.extend({
  world: async ({ task: _ }, use) => {
    const standIns = await startStandIns("http", EXTRAS);
    const channels = await openChannels(standIns.environment);
    const arrivals = [];
    standIns.wire.on("arrival", (arrival) => arrivals.push(arrival));
    const send = (name, message, signal) =>
      channels.send(
        name,
        name === "webhook" ? { ...message, to: { address: standIns.webhook.url } } : message,
        signal,
      );
    await use({ ...standIns, send, arrivals });
    await channels.stop();
    await standIns.close();
  },
});

describe.for(CHANNELS)("$name", (row) => {
  const {
    name,
    channel = name,
    provider,
    server,
    address,
    longest,
    lineBreak = "\n",
    whenLimited = "retry",
    whenRefused = "rejected",
  } = row;

  test("sends once and gives the provider's id", async ({ world }) => {
    expect(await world.send(name, messageTo(address))).toEqual({
      kind: "accepted",
      providerId: name === "pager" ? undefined : expect.any(String),
    });
    expect(world.arrivals).toMatchObject([{ channel, address, text: "SMOKE REPORT" }]);
  });

  test("text stays text", async ({ world }) => {
    await world.send(name, messageTo(address, { text: HOSTILE }));
    expect(world.arrivals[0].text).toBe(HOSTILE.replace("\n", lineBreak));
  });

  test("the longest text, all markup, still goes whole", async ({ world }) => {
    const text = "<*&".repeat(Math.floor(longest / 3));
    expect((await world.send(name, messageTo(address, { text }))).kind).toBe("accepted");
    expect(world.arrivals[0].text.replaceAll("\n", "")).toBe(text);
  });

  test("a server error is one attempt, to be tried again", async ({ world }) => {
    world.wire.break(provider, "error", 1);
    expect((await world.send(name, messageTo(address))).kind).toMatch(/retry|unknown/);
    expect(world.arrivals).toEqual([]);
  });

  test("a rate limit is passed up with its delay, not waited out", async ({ world }) => {
    world.wire.break(provider, "rate-limit", 1);
    const outcome = await world.send(name, messageTo(address));
    expect(outcome.kind).toBe(whenLimited);
    if (!["email", "pushover", "pager"].includes(name)) expect(outcome.afterMs).toBeGreaterThanOrEqual(5000);
    expect(world.arrivals).toEqual([]);
  });

  test("a reset leaves the outcome unknown", async ({ world }) => {
    world.wire.break(provider, "reset", 1);
    expect((await world.send(name, messageTo(address))).kind).toBe("unknown");
    expect(world.arrivals).toEqual([]);
  });

  test("a send that hangs is given up on the signal, as unknown", async ({ world }) => {
    const giveUp = new AbortController();
    world.wire.break(provider, "hang", 1);
    world.wire.once("arrival", () => giveUp.abort());
    expect((await world.send(name, messageTo(address), giveUp.signal)).kind).toBe("unknown");
  }, 8000);

  test("a provider that is down is sure not to have sent", async ({ world }) => {
    await world[server].close();
    expect(await world.send(name, messageTo(address))).toMatchObject({
      kind: "retry",
      reason: expect.stringMatching(/cannot be reached/),
    });
  });

  test("a bad token is final for that send, and not for the next", async ({ world }) => {
    world.wire.break(provider, "bad-token", 1);
    expect(await world.send(name, messageTo(address))).toMatchObject({
      kind: whenRefused,
      reason: expect.stringMatching(/refused/),
    });
    expect((await world.send(name, messageTo(address))).kind).toBe("accepted");
  });
});

test("Slack's notification text mentions nobody, and nor does Discord's message", async ({ world }) => {
  await world.send("slack", messageTo("C0FIRE", { text: HOSTILE }));
  await world.send("discord", messageTo("100000000000000001", { text: HOSTILE }));
  const slack = new URLSearchParams(world.arrivals[0].raw);
  expect(slack.get("text")).toMatch(/^&lt;!channel&gt;/);
  expect(slack.get("blocks")).not.toContain("mrkdwn");
  expect(JSON.parse(world.arrivals[1].raw).allowed_mentions).toEqual({ parse: [] });
});

test("an email's subject cannot add a header, nor its text a tag, and it asks for no auto-reply", async ({
  world,
}) => {
  await world.send(
    "email",
    messageTo("fdo@example.org", { title: "Fire\r\nBcc: other@example.org", text: "<img src=x>" }),
  );
  expect(world.arrivals).toMatchObject([{ subject: "Fire Bcc: other@example.org" }]);
  expect(world.arrivals[0].raw).toMatch(/^Auto-Submitted: auto-generated/im);
  expect(world.arrivals[0].raw.split("text/html")[1]).not.toContain("<img");
});

test("a call's words cannot add a verb, and fit however they are escaped", async ({ world }) => {
  await world.send("voice", messageTo("+19705550101", { text: "</Say><Dial>911</Dial>" }));
  expect(new URLSearchParams(world.arrivals[0].raw).get("Twiml")).not.toContain("<Dial>");
  expect((await world.send("voice", messageTo("+19705550101", { text: "&".repeat(1400) }))).kind).toBe("accepted");
});

test.for(["sms", "discord"])("%s does not repeat a send that was in doubt and did go", async (name, { world }) => {
  const { address } = CHANNELS.find((channel) => channel.name === name);
  const first = await world.send(name, messageTo(address));
  expect(await world.send(name, messageTo(address, { attempt: 2, inDoubtSince: new Date() }))).toEqual(first);
  expect(world.arrivals).toHaveLength(1);
});

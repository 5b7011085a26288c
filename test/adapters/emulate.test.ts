import { createEmulator } from "emulate";
import { expect, onTestFinished } from "vitest";
import { freePort } from "../../src/kernel/free-port.ts";
import { test } from "../support/center.ts";
import { peopleWith } from "../support/small-center.ts";

// Our stand-ins share our reading of the providers' APIs. This emulator is somebody else's reading.

async function emulate(service, seed) {
  const port = await freePort();
  const emulator = await createEmulator({
    service,
    port,
    baseUrl: `http://127.0.0.1:${port}`,
    seed: { [service]: seed },
  });
  onTestFinished(() => emulator.close());
  return `http://127.0.0.1:${port}`;
}

test("Twilio: a text, its signed receipt, a call, and a signed reply", async ({ open }) => {
  const [sid, token, from] = [`AC${"0".repeat(32)}`, "twilio_test_auth_token", "+19705550190"];
  const port = await freePort();
  const gateway = `http://127.0.0.1:${port}`;
  const url = await emulate("twilio", {
    phone_numbers: [{ phone_number: from, sms_url: `${gateway}/webhooks/twilio/sms` }],
  });
  const twilio = async (path, form?) => {
    const headers = { authorization: `Basic ${btoa(`${sid}:${token}`)}` };
    return (
      await fetch(url + path, { headers, ...(form && { method: "POST", body: new URLSearchParams(form) }) })
    ).json();
  };
  const center = await open({
    settings: {
      TWILIO_API_URL: url,
      TWILIO_AUTH_TOKEN: token,
      TWILIO_FROM: from,
      PORT: String(port),
      PUBLIC_URL: gateway,
    },
  });

  const { page } = await center.dispatcher.files();
  await center.settle();
  const { messages } = await twilio(`/2010-04-01/Accounts/${sid}/Messages.json`);
  for (const { sid: MessageSid } of messages)
    await twilio("/_twilio/simulate/message-status", { MessageSid, Status: "sent" });
  await center.clock.advance("3m");
  const toOfficer = messages.find(({ to }) => to === "+19705550101");
  expect(toOfficer.body).toBe(page.text);
  expect((await twilio(`/2010-04-01/Accounts/${sid}/Calls.json`)).calls).toMatchObject([{ to: "+19705550101" }]);

  await twilio("/_twilio/simulate/message-status", { MessageSid: toOfficer.sid, Status: "delivered" });
  await twilio("/_twilio/simulate/inbound-message", { To: from, From: "+19705550101", Body: "ack" });
  expect(await center.page(page)).toMatchObject({
    acknowledgements: [{ person: "fdo" }],
    deliveries: [{ state: "delivered" }, { state: "sent" }, { state: "sent" }, { channel: "voice", state: "sent" }],
  });
});

test("Slack: a direct message, a room's message, and its update", async ({ open }) => {
  const url = await emulate("slack", { users: [{ name: "fdo" }], channels: [{ name: "fire" }] });
  const slack = async (method, form = {}) => {
    const request = {
      method: "POST",
      headers: { authorization: "Bearer test_token_admin" },
      body: new URLSearchParams(form),
    };
    return (await fetch(`${url}/api/${method}`, request)).json();
  };
  const user = (await slack("users.list")).members.find(({ name }) => name === "fdo").id;
  const channel = (await slack("conversations.list")).channels.find(({ name }) => name === "fire").id;
  const center = await open({
    config: { people: peopleWith({ fdo: { slack: user } }), groups: { leaders: { slackChannel: channel } } },
    settings: { SLACK_API_URL: `${url}/api/`, SLACK_BOT_TOKEN: "test_token_admin" },
  });

  const { page } = await center.dispatcher.files();
  await center.message(/SMOKE REPORT/).reaches("fdo", "lead", "desk");
  await center
    .phone("fdo")
    .texts("ack")
    .andIsTold(/Acknowledged/);
  expect((await center.page(page)).deliveries.filter((d) => d.channel === "slack")).toMatchObject([
    { state: "sent" },
    { state: "sent" },
  ]);

  const direct = (await slack("conversations.open", { users: user })).channel.id;
  expect((await slack("conversations.history", { channel: direct })).messages).toMatchObject([
    { text: expect.stringMatching(/^SMOKE REPORT/) },
  ]);
  const { messages } = await slack("conversations.history", { channel });
  expect(messages).toHaveLength(1);
  expect(JSON.stringify(messages[0].blocks)).toContain("Acknowledged: North FDO");
});

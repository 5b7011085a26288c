import { once } from "node:events";
import { createServer } from "node:http";
import { pino } from "pino";
import { expect, onTestFinished } from "vitest";
import { beat } from "../../../src/shells/health/heartbeat.ts";
import { createLogger } from "../../../src/shells/settings/logger.ts";
import { readSettings } from "../../../src/shells/settings/settings.ts";
import { PUBLIC_URL, TOKEN, test } from "../../support/center.ts";
import { SAMPLE } from "../../support/small-center.ts";

const error = (status, code, message = /./) => ({
  status,
  body: { error: { code, message: expect.stringMatching(message) } },
});

test("the API needs its token, and has none unless one is set", async ({ open }) => {
  const center = await open({ settings: { TONEOUT_API_TOKEN: "" } });
  for (const authorization of ["", "Bearer ", "Bearer undefined", `Bearer ${TOKEN}`]) {
    expect(await center.api.post("/smoke-reports", SAMPLE, { authorization })).toEqual(error(401, "unauthorized"));
  }
});

test("an Idempotency-Key pages once, however the requests race", async ({ center }) => {
  const post = (body) => center.api.post("/smoke-reports", body, { "idempotency-key": "call-17" });
  const [first, second] = await Promise.all([post(SAMPLE), post(SAMPLE)]);
  expect(first.status).toBe(201);
  expect(second).toEqual(first);
  const { id, code } = first.body.page;
  expect((await center.api.get(`/pages/${code}`)).body.page.id).toBe(id);
  expect(await center.api.get(`/pages/${code}00000000000`)).toEqual(error(404, "not-found"));
  expect(await post({ ...SAMPLE, location: "Elsewhere" })).toEqual(error(409, "conflict"));
  await center.message(/SMOKE REPORT/).reaches("fdo", "lead", "desk");
});

test("bad requests are refused by name", async ({ center }) => {
  const report = (changes) => center.api.post("/smoke-reports", { ...SAMPLE, ...changes });
  expect(await report({ location: "x".repeat(4001) })).toEqual(
    error(400, "invalid", /location: is over the limit of 4000/),
  );
  expect(await report({ resources: 3 })).toEqual(error(400, "invalid", /resources: must be a list/));
  expect(await report({ remarks: "x".repeat(140_000) })).toEqual(error(413, "too-large", /131072 bytes/));
  expect(await center.api.post("/smoke-reports", "{oops")).toEqual(error(400, "invalid", /JSON/));
  expect(await center.api.post("/pages", { to: "group:chefs", text: "x" })).toEqual(
    error(400, "invalid", /Nearest/),
  );
  expect(await center.api.get("/pages/1%00")).toEqual(error(404, "not-found"));
  expect(await center.api.get("/nothing")).toEqual(error(404, "not-found"));
  expect((await center.api.post("/commands", { text: "frobnicate" })).body).toMatchObject({ ok: false });
});

test("what cannot be stored, and a line break in a field, do not stop or forge a page", async ({ center }) => {
  await center.dispatcher.files({ location: "Peak\u0000 \ud83d {{ code }}\nLegal: elsewhere" });
  await center
    .message(/\nLocation: Peak \ufffd \{\{ code \}\} Legal: elsewhere\nLegal: T5N/)
    .reaches("fdo", "lead", "desk");
});

test("a webhook without a good signature does nothing", async ({ center }) => {
  const form = { "content-type": "application/x-www-form-urlencoded" };
  const timestamp = String(Math.floor(Date.now() / 1000));
  const statusOf = async (path, body, headers) =>
    (await center.request("POST", `/webhooks/${path}`, body, headers)).status;
  for (const path of ["twilio/sms", "twilio/status?delivery=1&attempt=1", "twilio/keypress?delivery=1"]) {
    expect(await statusOf(path, "From=%2B19705550100&Body=drill", { ...form, "x-twilio-signature": "AAAA" })).toBe(
      403,
    );
  }
  expect(
    await statusOf("slack", "command=/smoke", {
      ...form,
      "x-slack-signature": "v0=00",
      "x-slack-request-timestamp": timestamp,
    }),
  ).toBe(401);
  expect(
    await statusOf(
      "discord",
      { type: 1 },
      { "x-signature-ed25519": "00".repeat(64), "x-signature-timestamp": timestamp },
    ),
  ).toBe(401);
  expect(await statusOf("discord", { type: 1 }, {})).toBe(401);
});

test("Twilio's signature is checked against PUBLIC_URL, whether or not the proxy strips its path", async ({
  center,
}) => {
  const { wire } = center.standIns;
  wire.proxy = (url) => url.replace(PUBLIC_URL, `${center.gateway.url}/toneout`);
  await center
    .phone("fdo")
    .texts("who")
    .andIsTold(/No page/);
  wire.publicUrl = center.gateway.url;
  await expect(center.phone("fdo").texts("who")).rejects.toThrow(/403/);
});

test("the OpenAPI document describes the routes", async ({ center }) => {
  const { paths } = (await center.request("GET", "/openapi.json")).body;
  const { requestBody, responses } = paths["/api/v1/smoke-reports"].post;
  expect(requestBody.content["application/json"].schema.properties).toHaveProperty("responseZone");
  expect(responses[201].content["application/json"].schema.properties).toHaveProperty("page");
  expect(paths).toHaveProperty(["/api/v1/pages/{id}"]);
});

test("the heartbeat, /readyz and /metrics agree on whether anything is overdue", async ({ center }) => {
  let pings = 0;
  const monitor = createServer((_request, response) => response.end(String(++pings))).listen(0, "127.0.0.1");
  onTestFinished(() => monitor.close());
  await once(monitor, "listening");
  const signs = async () => {
    const before = pings;
    await beat(
      center.gateway.audit,
      { HEARTBEAT_URL: `http://127.0.0.1:${monitor.address().port}` },
      pino({ level: "silent" }),
    );
    const metrics = (await center.request("GET", "/metrics")).body;
    return [
      pings - before,
      (await center.request("GET", "/readyz")).status,
      /^toneout_ready (\d)/m.exec(metrics)[1],
    ];
  };
  expect(await signs()).toEqual([1, 200, "1"]);

  const { db } = center.gateway.operator;
  await db
    .insertInto("deadlines")
    .values({ kind: "stuck", key: "", dueAt: new Date(0), retryAt: new Date("2030-01-01") })
    .execute();
  expect(await signs()).toEqual([0, 503, "0"]);
  expect((await center.request("GET", "/healthz")).status).toBe(200);
});

test("no secret reaches a log, whatever fails", async ({ open }) => {
  const center = await open({ settings: { LOG_LEVEL: "trace" } });
  for (const provider of ["twilio", "slack", "discord", "email"]) center.standIns.wire.break(provider, "reset");
  await center.dispatcher.files();
  await center.clock.advance("90s");
  const {
    TWILIO_AUTH_TOKEN,
    TWILIO_ACCOUNT_SID,
    SLACK_BOT_TOKEN,
    SLACK_SIGNING_SECRET,
    DISCORD_BOT_TOKEN,
    DATABASE_URL,
  } = center.environment;
  const secrets = [
    TOKEN,
    TWILIO_AUTH_TOKEN,
    SLACK_BOT_TOKEN,
    SLACK_SIGNING_SECRET,
    DISCORD_BOT_TOKEN,
    new URL(DATABASE_URL).password,
  ];
  const basic = btoa(`${TWILIO_ACCOUNT_SID}:${TWILIO_AUTH_TOKEN}`);

  const logger = createLogger(readSettings(center.environment), { write: (line) => center.logs.push(line) });
  logger.error(
    { err: Object.assign(new Error(`Refused ${secrets.join(" ")}`), { headers: { basic } }) },
    DATABASE_URL,
  );
  expect(center.logs.at(-1)).toContain("Refused [secret]");
  for (const secret of [...secrets, basic]) expect(center.logs.join()).not.toContain(secret);
});

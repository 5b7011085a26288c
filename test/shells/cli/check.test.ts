import { once } from "node:events";
import { createServer } from "node:http";
import { join } from "node:path";
import { expect, onTestFinished } from "vitest";
import { stringify } from "yaml";
import { EXTRAS, startStandIns } from "../../../adapters/sandbox/stand-ins/index.ts";
import { SERVICE_SID } from "../../../adapters/sandbox/stand-ins/twilio-account.ts";
import { freePort } from "../../../src/kernel/free-port.ts";
import { check } from "../../../src/shells/cli/check.ts";
import { test } from "../../support/center.ts";
import { writeFolder } from "../../support/files.ts";
import { startProxy } from "../../support/proxy.ts";
import { peopleWith, smallCenter } from "../../support/small-center.ts";

const KEY = "l".repeat(30);

/** A set-up that is right until `spoil` has been at it. Its public address leads to its port, through a proxy. */
async function checked(spoil = () => {}) {
  const [standIns, proxy, port] = [await startStandIns("socket", EXTRAS), await startProxy(), await freePort()];
  onTestFinished(() => standIns.close());
  standIns.wire.on("arrival", (arrival) => expect.soft(arrival, "what a check sent").toBeUndefined());
  standIns.wire.publicUrl = proxy.hide(`http://127.0.0.1:${port}`, "paging.invalid");
  const config = {
    ...smallCenter(),
    people: peopleWith({ lead: { pushover: KEY, pager: "5550102" } }),
    webhooks: [{ url: standIns.webhook.url }],
  };
  const environment = {
    ...standIns.environment,
    TONEOUT_CONFIG: join(writeFolder({ "center.yaml": stringify(config) }), "center.yaml"),
    PORT: String(port),
    PUBLIC_URL: standIns.wire.publicUrl,
    HTTP_PROXY: proxy.url,
    NO_PROXY: "127.0.0.1",
  };
  await spoil({ ...standIns, account: standIns.twilio.account, environment, proxy });
  return check(environment, true);
}

const set = (part, changes) => (world) => void Object.assign(world[part], changes);

test("a sound set-up passes, and nobody is sent anything", async () => {
  const { ok, report } = await checked();
  expect(report).toMatch(
    /PUBLIC_URL: it leads to this gateway.\nTwilio: the credentials work.\nTelnyx: the credentials work/,
  );
  expect(report).toMatch(
    /Pushover: the credentials work.\nRadio pagers: the paging server answers.\nWebhooks: each/,
  );
  expect(ok, report).toBe(true);
});

test.for([
  [
    "localhost",
    set("environment", { PUBLIC_URL: "http://localhost:3000" }),
    /^PUBLIC_URL: http:..localhost:3000 is not a public address/m,
  ],
  ["a private address", set("environment", { PUBLIC_URL: "https://192.168.1.20" }), /is not a public address/],
  [
    "an address that leads nowhere",
    set("environment", { PUBLIC_URL: "http://other.invalid" }),
    /does not lead back to this gateway: something else answers there .HTTP 502/,
  ],
  ["a trial", set("account", { type: "Trial" }), /^Twilio: the account is a trial/m],
  [
    "a bad token",
    set("environment", { TWILIO_AUTH_TOKEN: "wrong" }),
    /^Twilio: .*credentials .Twilio error 20003: Authenticate/m,
  ],
  [
    "another's number",
    set("environment", { TWILIO_FROM: "+19705550100" }),
    /\+19705550100, is not one of the account's numbers/,
  ],
  [
    "a webhook elsewhere",
    set("account", { number: { sms_url: "https://old.example.org/sms" } }),
    /^Twilio: no reply .* points to https:..old.example.org.sms. Set it to http:..paging.invalid.webhooks.twilio.sms/m,
  ],
  [
    "a service that no setting names",
    set("account", { service: {} }),
    /^Twilio: the Messaging Service Paging takes the replies, and its webhook is not set/m,
  ],
  [
    "an unknown service",
    set("environment", { TWILIO_MESSAGING_SERVICE_SID: SERVICE_SID }),
    /is not one of the account's services/,
  ],
  ["a Telnyx key", set("environment", { TELNYX_API_KEY: "wrong" }), /^Telnyx: .*10009: Authentication failed/m],
  [
    "a Telnyx number",
    set("environment", { TELNYX_FROM: "+19705550100" }),
    /^Telnyx: .*not one of the account's numbers/m,
  ],
  ["a Telnyx webhook", set("telnyx", { profile: { webhook_url: null } }), /^Telnyx: no reply .* is not set/m],
  [
    "a Pushover key",
    ({ wire }) => wire.dead.add(KEY),
    /^Pushover: Module Lead cannot be reached: .*not a valid user/m,
  ],
  ["no Telnyx public key", set("environment", { TELNYX_PUBLIC_KEY: "" }), /^Telnyx: TELNYX_PUBLIC_KEY is not set/m],
  [
    "a pager's id",
    ({ wire }) => wire.dead.add("5550102"),
    /^Radio pagers: the pager of Module Lead .*550 Error, Invalid Pager ID/m,
  ],
  ["a paging server", ({ pager }) => pager.close(), /^Radio pagers: the paging server cannot be reached/m],
  ["a webhook's server", ({ webhook }) => webhook.close(), /^Webhooks: .* cannot be reached/m],
  [
    "no secret",
    set("environment", { WEBHOOK_SECRET: "" }),
    /webhooks.* are not sent, since WEBHOOK_SECRET is not set/,
  ],
])("it finds %s", async ([, spoil, found]) => {
  expect(await checked(spoil)).toEqual({ ok: false, report: expect.stringMatching(found) });
});

test("a contact that no provider will use is pointed out", async () => {
  expect((await checked(set("environment", { PUSHOVER_TOKEN: "" }))).report).toMatch(
    /^Note: .*sending by Pushover is not set up/m,
  );
});

test("a service that defers to its numbers has each of them checked", async () => {
  const { report } = await checked(({ account, environment }) => {
    environment.TWILIO_MESSAGING_SERVICE_SID = SERVICE_SID;
    Object.assign(account, {
      service: { use_inbound_webhook_on_number: true },
      pool: ["+19705550192"],
      number: { sms_method: "GET", voice_url: "" },
    });
  });
  expect(report.match(/(?<=no reply to )\S+(?= .* uses GET)/g)).toEqual(["+19705550190", "+19705550192"]);
  expect(report).toMatch(/^Note: Twilio: whoever calls .* back will not hear their page/m);
});

test("a running gateway is told from another Toneout, and from any other server", async ({ center }) => {
  const leadingTo =
    (url) =>
    ({ environment, proxy }) =>
      Object.assign(environment, { PUBLIC_URL: proxy.hide(url, "paging.invalid") });
  expect((await checked(leadingTo(center.gateway.url))).report).toMatch(/another Toneout answers there/);
  const onItsPort = (world) =>
    Object.assign(leadingTo(center.gateway.url)(world), { PORT: new URL(center.gateway.url).port });
  expect((await checked(onItsPort)).report).toMatch(/it leads to this gateway/);

  const other = createServer((_request, response) => response.end('{"ok":true}')).listen(0, "127.0.0.1");
  await once(other, "listening");
  onTestFinished(() => void other.close());
  expect((await checked(leadingTo(`http://127.0.0.1:${other.address().port}`))).report).toMatch(
    /something else answers there .HTTP 200/,
  );
});

test("one run finds everything, with errors before advice and repeats folded", async () => {
  const idle = [3, 4, 5, 6, 7].map((n) => `Hire ${n},970-555-010${n},`);
  const folder = writeFolder({
    "people.csv": ["Name,Cell,Role", "Desk,970-555-0100,Dispatcher", "Bad,555,", ...idle].join("\n"),
    "center.yaml": `center: { name: Test, timeZone: Denver }
people: people.csv
resources: nowhere.csv
units: [{ name: No Id }, { id: north, defaultDutyOfficer: dsek, calendar: north.ics }]
jurisdictions: [{ id: larimer }, { id: grand, notify: "duty-officer:south" }]
responseZones: [{ name: Estes Park, jurisdiction: larimer }]`,
  });
  const { ok, report } = await check(
    { TONEOUT_CONFIG: join(folder, "center.yaml"), TONEOUT_DATA_DIR: folder, PORT: "eighty" },
    false,
  );
  expect(ok).toBe(false);
  expect(report.split("\n")).toEqual(
    [
      /PORT must be/,
      /nowhere.csv: there is no such file/,
      /line 1: center.timeZone "Denver"/,
      /line 4: units\[0\].id is missing/,
      /line 5: jurisdictions\[0\].notify is missing/,
      /pagingFailed is missing/,
      /line 5: jurisdictions\[1\].notify\S* "south" is not among the units/,
      /people.csv, row 3, column Cell/,
      /units\[1\].defaultDutyOfficer "dsek" is not among the people. Nearest: desk/,
      /calendar for north cannot be read: .*north.ics: there is no such file/,
      /^Note: .*center has no area/,
      /^Note: .*units\[1\] north has no backup/,
      /^Note: .*row 4: Hire 3 .* paged for nothing.* The same goes for 4 more rows: 5, 6, 7 and 8/,
      /^10 problems/,
    ].map((line) => expect.stringMatching(line)),
  );
});

test("it knows those whom only the database lists", async ({ center }) => {
  await center.api.post("/people", { name: "Seasonal Hire", sms: "970-555-0105" });
  const file = join(
    writeFolder({ "center.yaml": stringify({ ...smallCenter(), defaultAudience: "person:Seasonal Hire" }) }),
    "center.yaml",
  );
  expect(await check({ ...center.environment, TONEOUT_CONFIG: file }, false)).toEqual({
    ok: true,
    report: expect.stringMatching(/Read 6 people/),
  });
});

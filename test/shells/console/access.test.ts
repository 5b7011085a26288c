import { readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { parse } from "csv-parse/sync";
import { sql } from "kysely";
import { expect } from "vitest";
import { stringify } from "yaml";
import { test } from "../../support/center.ts";
import { SAMPLE, smallCenter } from "../../support/small-center.ts";
import { FROM_CONSOLE, newLink, post, signIn } from "./session.ts";

test("a link works once and not for long, and its cookie is out of a script's and another site's reach", async ({
  center,
}) => {
  const [used, stale] = [await newLink(center, "desk"), await newLink(center, "desk")];
  expect((await post(center, "sign-in", { link: used })).status).toBe(200);
  expect((await post(center, "sign-in", { link: used })).status).toBe(403);
  await center.clock.advance("15m");
  expect((await post(center, "sign-in", { link: stale })).status).toBe(403);

  const desk = await signIn(center, "desk");
  expect(desk.setCookie).toMatch(/HttpOnly; Secure; SameSite=Strict/);
  for (const headers of [
    { "content-type": "application/json" },
    { ...FROM_CONSOLE, "sec-fetch-site": "cross-site" },
  ]) {
    expect((await desk.post("commands", { text: "drill" }, headers)).status).toBe(403);
  }
  expect((await desk.get("views/board")).headers.get("content-security-policy")).toMatch(
    /^default-src 'none'; script-src 'self';/,
  );
  await desk.post("sign-out", {});
  expect((await desk.get("views/board")).status).toBe(401);
});

test("asking for a link tells a stranger nothing, and cannot flood a phone", async ({ center }) => {
  const answers = [];
  for (const contact of ["nobody@example.org", ...Array(5).fill("(970) 555-0102")])
    answers.push(await (await post(center, "link", { contact })).text());
  expect(new Set(answers).size).toBe(1);
  await center.message(/sign-in/).reaches("lead", "lead", "lead");
});

test("a cooperator sees only their own agency, and does only what their role may", async ({ center }) => {
  await center.dispatcher.files();
  await center.message(/SMOKE REPORT/).reaches("fdo", "lead", "desk");
  const rep = await signIn(center, "rep");
  for (const path of ["views/overview", "views/pages", "views/board", "resources"]) {
    const response = await rep.get(path);
    expect([response.status, await response.text()]).toEqual([
      200,
      expect.not.stringMatching(/E-654|North|"fdo"|555-010[0-3]|Panorama/),
    ]);
  }
  for (const path of ["views/log", "views/report", "views/notices", "views/incidents", "log.csv"])
    expect((await rep.get(path)).status).toBe(403);
  expect((await rep.post("smoke-reports", SAMPLE)).status).toBe(403);
  expect((await rep.post("tokens", { name: "mine" })).status).toBe(404);
});

test("leaving the list of people ends a session and a token", async ({ center }) => {
  const lead = await signIn(center, "lead");
  const { token } = (await center.api.post("/tokens", { name: "lead", person: "lead" })).body;
  const config = smallCenter();
  writeFileSync(
    join(center.folder, "center.yaml"),
    stringify({ ...config, people: config.people.filter(({ id }) => id !== "lead") }),
  );
  await expect.poll(async () => (await lead.get("views/board")).status, { timeout: 15_000 }).toBe(401);
  expect((await center.api.post("/commands", { text: "board" }, { authorization: `Bearer ${token}` })).status).toBe(
    401,
  );
  await center.room("dispatch").receives(/no longer paged.*\nNobody is left in the group leaders/);
});

test("a token has its holder's roles, is stored hashed, gives out no others, and can be revoked", async ({
  center,
}) => {
  const issue = async (body) => ({
    authorization: `Bearer ${(await center.api.post("/tokens", body, { "idempotency-key": "1" })).body.token}`,
  });
  const [system, person] = [await issue({ name: "cad" }), await issue({ name: "truck", person: "lead" })];
  const page = { to: "person:fmo", text: "Call in" };
  expect((await center.api.post("/pages", page, person)).status).toBe(403);
  expect((await center.api.post("/pages", page, system)).status).toBe(201);
  await center.phone("fmo").receives(/From cad/);
  expect((await center.api.post("/tokens", { name: "another" }, system)).status).toBe(403);

  const { db } = center.gateway.operator;
  const stored = await Promise.all(
    ["credentials", "requests", "log"].map((table) => db.selectFrom(table).selectAll().execute()),
  );
  expect(JSON.stringify(stored)).not.toContain(system.authorization.slice(7));
  await center.api.post("/tokens/cad/revoke");
  expect((await center.api.post("/pages", page, system)).status).toBe(401);
  expect((await center.api.get("/tokens")).body.tokens).toMatchObject([{ name: "truck", person: "lead" }]);
});

test("a dispatcher's slip is corrected and not passed on, and a failed page is among the notices", async ({
  center,
}) => {
  const desk = await signIn(center, "desk");
  const run = async (text) => (await (await desk.post("commands", { text })).json()).reply;
  expect(await run("statsu E-654 oos")).toMatch(/Reply 1 to send that as STATUS/);
  expect(await run("1")).toBe("E-654 out of service.");

  center.standIns.wire.dead.add("+19705550102");
  await run("page urgent lead Call in");
  await center.clock.advance("3s");
  await center.message(/^PAGING FAILED/).reaches("desk", "email:paging-failed@example.org");
  expect(await (await desk.get("views/notices")).text()).toMatch(/PAGING FAILED for 1001/);
});

test("the log is searched, and exported with no cell that could run as a formula", async ({ center }) => {
  for (const text of ["=1+1 odd", "@SUM(A1) odd", "-2 odd;=3", "plain"]) await center.dispatcher.runs(text);
  const rows = parse(await (await (await signIn(center, "desk")).get("log.csv?q=ODD+api")).text(), { bom: true });
  expect(rows.map((row) => row.at(-1))).toEqual(["Text", "'-2 odd;'=3", "'@SUM(A1) odd", "'=1+1 odd"]);
  expect(rows[1].slice(0, 3)).toEqual(["2026-07-15T15:42:00-06:00", "Dispatch", "api"]);
});

test("a search goes on into earlier seasons, in order", async ({ center }) => {
  await center.dispatcher.runs("helispot one");
  await sql`select setval(pg_get_serial_sequence('log', 'id'), 200000)`.execute(center.gateway.operator.db);
  await center.dispatcher.runs("helispot two");
  const { entries } = await (await (await signIn(center, "desk")).get("views/log?q=helispot+api")).json();
  expect(entries.map(({ text }) => text)).toEqual(["helispot two", "helispot one"]);
});

test("a busy hour does not push an unanswered page out of the list, and an officer's own come first", async ({
  center,
}) => {
  await center.dispatcher.runs("page urgent lead Forgotten");
  await center.dispatcher.runs("page urgent fdo Taken");
  await center.dispatcher.runs("ack 1002 for fdo");
  for (let count = 0; count < 40; count++) await center.dispatcher.runs(`page fmo Routine ${count}`);
  const pages = await (await (await signIn(center, "desk")).get("views/pages")).json();
  expect(pages[0]).toMatchObject({ code: 1001, state: "unanswered" });
  expect(pages.slice(1).map(({ code }) => code)).toEqual(Array.from({ length: 40 }, (_, index) => 1042 - index));

  await center.dispatcher.runs("page urgent fdo Mine");
  await center.dispatcher.runs("page urgent lead Not mine");
  const ofOfficer = await (await (await signIn(center, "fdo")).get("views/pages")).json();
  expect(ofOfficer.slice(0, 2)).toMatchObject([
    { code: 1043, callsMe: true, mayAmend: true },
    { code: 1044, callsMe: false, mayAmend: false },
  ]);
  await center.settle();
  center.transcript.takeAll(/Forgotten|Taken|Routine|mine/i);
});

test("the report gives the time to acknowledge and the failure rate", async ({ center }) => {
  await center.dispatcher.runs("page lead First");
  await center.clock.advance("90s");
  await center.phone("lead").receives(/First/);
  await center
    .phone("lead")
    .texts("ack")
    .andIsTold(/Acknowledged/);
  center.standIns.wire.dead.add("+19705550102");
  await center.dispatcher.runs("page lead Second");
  await center.settle();
  const { rows } = await (await (await signIn(center, "desk")).get("views/report")).json();
  const figures = { channel: "sms", sent: 2, failed: 1, acknowledged: 1, medianSeconds: 90 };
  expect(rows).toEqual([
    { name: null, ...figures },
    { name: "Module Lead", ...figures },
  ]);
});

test("nothing of the sandbox is served by a live gateway", async ({ center }) => {
  const panel = readdirSync("dist/console").find((name) => name.startsWith("sandbox"));
  for (const path of ["/sandbox", `/console/${panel}`])
    expect((await center.request("GET", path)).status).toBe(404);
  expect((await center.request("POST", "/sandbox", {})).status).toBe(404);
  expect(panel).toBeDefined();
});

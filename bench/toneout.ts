import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { freePort } from "../src/kernel/free-port.ts";
import { embeddedServer, startToneout } from "../test/support/process.ts";

/** 555-01xx in as many area codes as it takes. */
export const phoneOf = (i: number) => `+1${201 + Math.floor(i / 100)}55501${String(i % 100).padStart(2, "0")}`;

export const crewsOf = (sizes: number[], dutyOfficer = {}) =>
  Array.from({ length: Math.max(...sizes) }, (_, i) => ({
    id: `p${i}`,
    sms: phoneOf(i),
    groups: sizes.filter((size) => i < size).map((size) => `crew${size}`),
    ...(i === 0 && dutyOfficer),
  }));

/** A real `toneout serve` on the built-in database. The zone "Crew N" pages N people, the duty officer first. `more` replaces keys of its file. */
export async function serve(
  folder: string,
  sizes: number[],
  environment: object,
  { dutyOfficer = {}, ...more } = {},
) {
  const center = {
    center: { name: "Bench Dispatch", timeZone: "America/Denver" },
    people: crewsOf(sizes, dutyOfficer),
    units: [{ id: "north", defaultDutyOfficer: "p0" }],
    pagingFailed: { emails: ["failed@example.org"] },
    // Nobody answers here, and the calls that would follow are not what is being timed.
    escalation: { callAfter: "12h", pagingFailedAfter: "24h" },
    jurisdictions: sizes.map((size) => ({ id: `j${size}`, notify: ["duty-officer:north", `group:crew${size}`] })),
    responseZones: sizes.map((size) => ({ name: `Crew ${size}`, jurisdiction: `j${size}` })),
    ...more,
  };
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, "center.yaml"), JSON.stringify(center));

  const PORT = String(await freePort());
  const url = `http://127.0.0.1:${PORT}`;
  const gateway = startToneout(
    ["serve"],
    { ...environment, PORT, PUBLIC_URL: url, TONEOUT_API_TOKEN: "bench" },
    { cwd: folder },
  );
  await gateway.prints(/Toneout is serving/);

  async function request(path: string, body?: object) {
    const response = await fetch(`${url}/api/v1${path}`, {
      method: body ? "POST" : "GET",
      headers: { authorization: "Bearer bench", "content-type": "application/json" },
      body: JSON.stringify(body),
    });
    if (!response.ok) throw new Error(await response.text());
    return response;
  }
  const post = async (path: string, body?: object) => (await request(path, body)).json();
  return {
    url,
    pid: gateway.pid,
    prints: gateway.prints,
    post,
    get: post,
    /** Its answer is not parsed, since that would hold up the sink. */
    page: async (size: number, mark: string) =>
      (
        await request("/smoke-reports", {
          responseZone: `Crew ${size}`,
          location: mark,
          legal: "T5N R71W Sec 36",
          resources: ["E-654"],
        })
      ).arrayBuffer(),
    linkOf: async (person: string) => (await post("/sign-in-links", { person })).url,
    /** Gives a session's cookie. */
    async signIn(person: string) {
      const response = await fetch(`${url}/console/api/sign-in`, {
        method: "POST",
        headers: { "content-type": "application/json", "x-toneout-console": "1" },
        body: JSON.stringify({ link: (await this.linkOf(person)).split("signin=")[1] }),
      });
      return response.headers.get("set-cookie").split(";")[0];
    },
    metric: async (name: string) =>
      [...(await (await fetch(`${url}/metrics`)).text()).matchAll(new RegExp(`^${name}\\S* (\\S+)`, "gm"))].reduce(
        (sum, [, value]) => sum + Number(value),
        0,
      ),
    databaseUrl: embeddedServer(join(folder, "toneout-data")).url,
    stop: () => gateway.signal("SIGTERM"),
  };
}

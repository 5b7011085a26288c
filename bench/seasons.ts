import { join } from "node:path";
import { withClient } from "../test/support/servers.ts";
import { median } from "./figures.ts";
import { crewsOf, serve } from "./toneout.ts";

const ROUNDS = 40;
const PAGES_IN_A_SEASON = 2000;

const CENTER = {
  people: [...crewsOf([20]), { id: "desk", roles: ["dispatcher"], email: "desk@example.org" }],
  units: [
    { id: "north", defaultDutyOfficer: "p0" },
    { id: "aspen", cooperator: true },
  ],
  resources: [
    { id: "E-654", kind: "engine", unit: "north" },
    { id: "E-161", kind: "engine", unit: "aspen" },
  ],
  rotation: { lists: { engine: ["aspen"] } },
};

/** A season is the last 180 days of its year. Page `n` is the nth newest. */
const history = (seasons: number) => `
  create temporary table past as
  select n, gen_random_uuid() as id, (${1000 + seasons * PAGES_IN_A_SEASON} + 1 - n) as code,
    now() - (n - 1) / ${PAGES_IN_A_SEASON} * interval '1 year' - ((n - 1) % ${PAGES_IN_A_SEASON} + 1) * interval '180 days' / ${PAGES_IN_A_SEASON} as at,
    (array['Panorama', 'Storm', 'Crosier', 'Bald', 'Signal', 'Lookout', 'Sheep'])[1 + n % 7] || ' ' || (array['Peak', 'Gulch', 'Ridge'])[1 + n % 3] || ' ' || substr(md5(n::text), 1, 6) as place
  from generate_series(${seasons * PAGES_IN_A_SEASON}, 1, -1) as n;
  select setval('reply_codes', 1000000);

  insert into pages (id, code, kind, priority, title, content, sender_name, duty_officers, secret, created_at)
  select id, code, 'smoke-report', 'urgent', 'Smoke report: ' || place,
    json_build_object('choices', '[]'::json, 'texts', json_build_object('sms', place, 'email', place)), 'desk', '[]', '', at from past;

  insert into deliveries (page_id, recipient_kind, recipient_id, recipient_name, channel, address, rank, segments, state, attempts, created_at, due_at, expires_at, sent_at)
  select id, 'person', 'p' || i, 'p' || i, 'sms', '+12015550100', 1, 1, 'delivered', 1, at, at, at, at from past, generate_series(0, 19) as i order by at;

  insert into answers (page_id, person_id, person_name, verdict, stance, by_id, by_name, via, at)
  select id, 'p' || i, 'p' || i, 'ack', 'yes', 'p' || i, 'p' || i, 'sms', at from past, generate_series(0, 9) as i order by at;

  insert into messages (at, taken_at, via, address, sender, sender_name, person_id, text, outcome, why, is_gathered)
  select at, at, 'sms', '+12015550100', 'p' || i, 'p' || i, 'p' || i, 'ack', 'acted', '', false from past, generate_series(0, 9) as i order by at;

  insert into incidents (id, code, place, legal, facts, opened_at, closed_at, outcome)
  select id, code, place, '{"kind": "unread", "reason": ""}', '{}', at, at + interval '1 hour', 'out' from past where n % 4 = 1;

  insert into orders (id, code, request_key, request_number, incident, kind, scope, backfill, details, state, entered_at)
  select id, 500000 + code, 'past/' || n, 'E-' || n, place, 'engine', 'national', 'unstated', '{}', 'utf', at from past where n % 20 = 0;
  insert into turns (order_id, unit_id, list, lap, place, state, opened_at, closed_at)
  select id, 'aspen', 'engine', code, 0, 'declined', entered_at, entered_at from orders;

  insert into log (at, actor_id, actor_name, via, event, subject, text)
  select at, 'p' || i % 10, 'p' || i % 10, 'sms', event, case when event = 'notice' then '(dispatch)' else id::text end,
    case event when 'page.sent' then 'SMOKE REPORT: Response Zone: Crew 20 Location: ' || place || ' Legal: T5N R71W Sec 36 Page ' || code
      when 'page.ack' then 'p' || i % 10 || ' acknowledged ' || code
      when 'resource.status' then 'E-654 on scene (' || place || ')'
      when 'notice' then 'Status check for ' || code else 'ack ' || code end
  from past, generate_series(0, 24) as i,
    lateral (select case when i = 0 then 'page.sent' when i <= 10 then 'page.ack' when i <= 20 then 'command' when i < 24 then 'resource.status' else 'notice' end as event) as kind
  order by at, i;`;

const VIEWS = [
  "overview",
  "pages",
  "inbox",
  "notices",
  "board",
  "incidents",
  "orders",
  "people",
  "rota",
  "report",
  "vocabulary",
  "log",
];

/** The same views and searches of two gateways, one with a season's history and one with ten, taking turns. */
export async function tenSeasons(folder, environment, verdict) {
  const desks = [];
  for (const seasons of [1, 10]) {
    const gateway = await serve(join(folder, String(seasons)), [20], environment, CENTER);
    await withClient(gateway.databaseUrl, async (client) => {
      await client.query(history(seasons));
      // What the server would long since have done by itself, had the rows come over years.
      await client.query("vacuum analyze");
      await client.query("checkpoint");
    });
    desks.push({ ...gateway, cookie: await gateway.signIn("desk") });
  }

  const day = new Date(Date.now() - 100 * 86_400_000).toISOString().slice(0, 10);
  const searches = {
    "a word that is nowhere": "q=helispot",
    "one fire's name": "q=d3d944",
    "two words": "q=panorama gulch",
    "a common word": "q=acknowledged",
    "one day": `from=${day}&until=${day}`,
  };
  const paths = [
    ...VIEWS.map((view) => [view, view]),
    ...Object.entries(searches).map(([what, query]) => [`the log, for ${what}`, `log?${query}`]),
  ];
  for (const [what, path] of paths) {
    const timings = [[], []];
    for (let round = -5; round < ROUNDS; round++) {
      for (const [i, { url, cookie }] of desks.entries()) {
        const started = performance.now();
        const response = await fetch(`${url}/console/api/views/${path}`, { headers: { cookie } });
        const body = await response.text();
        if (!response.ok) throw new Error(`${path}: ${body}`);
        if (round >= 0) timings[i].push(performance.now() - started);
      }
    }
    const [one, ten] = timings.map(median);
    verdict(`${what}, ${ten.toFixed(1)} ms with ten seasons against ${one.toFixed(1)}`, ten / one, 2);
  }
  for (const { stop } of desks) await stop();
}

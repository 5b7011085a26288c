import { readFileSync } from "node:fs";
import { sql } from "kysely";
import { smallCenter } from "../support/small-center.ts";

/** A tab-separated file of texts: the situation, the text, and what its writer meant. */
export function readCases(file: string) {
  const rows = readFileSync(file, "utf8")
    .trim()
    .split("\n")
    .slice(1)
    .map((line) => line.split("\t"));
  return rows.map(([situation, text, meaning]) => ({ situation, text: text.replaceAll("\\n", "\n"), meaning }));
}

const small = smallCenter();
const config = {
  people: [
    ...small.people,
    ...["ff", "ff-2"].map((id, index) => ({ id, groups: ["off-duty"], sms: `+1970555011${index}` })),
  ],
  resources: [
    ...small.resources,
    { id: "E-1", kind: "engine", unit: "north" },
    { id: "WT-1", kind: "tender", unit: "north" },
    { id: "E-161", kind: "engine", type: 6, unit: "agency" },
  ],
  jurisdictions: [{ id: "larimer", notify: ["duty-officer:north"] }],
  rotation: { lists: { engine: ["agency"] } },
  coverage: {
    notify: ["person:desk"],
    stations: [{ name: "Station 1", companies: ["E-1"] }],
    recall: { notify: ["group:off-duty"], call: "dispatch" },
  },
};

/** a: a duty officer with a smoke page. b: a cooperator with an offer. c: a firefighter with a recall. d: nothing open. */
export const WRITERS = { a: "fdo", b: "rep", c: "ff", d: "fdo" };

/** A running gateway that plays one text after another, each as if it were the day's first. */
export async function openSituations(open) {
  const center = await open({ config });
  const { db } = center.gateway.operator;
  const run = center.dispatcher.runs;
  let orders = 0;
  let standing: string | undefined;

  const setUp = {
    a: () => center.dispatcher.files(),
    b: () =>
      run("avail E-161 national").then(() =>
        run(`order E-${++orders}; Example Creek; engine type 6; backfill authorized`),
      ),
    c: () => run("recall 4 firefighters"),
    d: async () => {},
  };

  async function begin(situation: string) {
    const { operator } = center.gateway;
    const isSpent = situation !== standing;
    await operator.operate(operator.self, async (op) => {
      await sql`update messages set sender = '', done_at = at where sender <> ''; delete from answers; delete from learnt_words; delete from deadlines`.execute(
        op.db,
      );
      if (situation === "d") await sql`delete from resource_states`.execute(op.db);
      if (!isSpent) return;
      await sql`
        delete from resource_states;
        update turns set state = 'withdrawn', closed_at = '2000-01-01' where closed_at is null or closed_at > '2001-01-01';
        update orders set state = 'cancelled';
        update incidents set closed_at = opened_at;
        update pages set created_at = '2000-01-01', closed_at = '2000-01-01' where code is not null and created_at > '2001-01-01'`.execute(
        op.db,
      );
    });
    if (isSpent) await setUp[situation]();
    standing = situation;
    const page = await db
      .selectFrom("pages")
      .selectAll()
      .where("code", "is not", null)
      .where("closedAt", "is", null)
      .where("priority", "=", "urgent")
      .executeTakeFirst();
    const names = { CODE: page?.code, PAGE: page?.content.texts.sms, ENG: "E-161", REQ: `E-${orders}` };

    const fill = (text: string) => text.replace(/\{(\w+)\}/g, (whole, name) => names[name] ?? whole);

    /** Sends a text, and gives its reply and all that is then on record. */
    const sends = async (text: string) => {
      await center.standIns.twilio.text(center.person(WRITERS[situation]).sms, fill(text));
      const [message] = (await center.api.get("/messages?limit=1")).body.messages;
      if (situation === "d") {
        const { resources } = (await center.api.get("/resources")).body;
        return {
          message,
          recorded: resources
            .filter(({ since }) => since)
            .map(({ id, status }) => `${id}=${status}`)
            .join(),
        };
      }
      const { acknowledgements, unable } = (await center.api.get(`/pages/${page.id}`)).body.page;
      // An offer takes one answer. A page or a recall only has to forget it.
      if (situation === "b" && message.outcome === "acted") standing = undefined;
      return { message, recorded: acknowledgements.length > 0 ? "yes" : unable.length > 0 ? "no" : "" };
    };
    return { fill, sends };
  }

  return {
    center,
    begin,
    /** Accounts for all that the texts have had sent. */
    async end() {
      await center.settle();
      center.transcript.takeAll(/./);
    },
  };
}

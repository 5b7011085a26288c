import { setTimeout as sleep } from "node:timers/promises";
import twilio from "twilio";
import { median, spread } from "./figures.ts";
import { crewsOf, phoneOf, serve } from "./toneout.ts";

const [RECEIPTS, STORMS] = [500, 10];
const [PEOPLE, ANSWERING_MS] = [1000, 10_000];
const ANSWERS = ["ack", "copy", "1", "10-4 en route", "ack eta 20 min", "unable"];

/** Posts a webhook as Twilio would. */
function asTwilio(url: string, fields: object, { TWILIO_AUTH_TOKEN }) {
  const signature = twilio.getExpectedTwilioSignature(TWILIO_AUTH_TOKEN, url, fields);
  return fetch(url, {
    method: "POST",
    headers: { "x-twilio-signature": signature },
    body: new URLSearchParams(fields),
  });
}

/** A smoke report that is sent once the first of a large page's failed receipts has been taken. */
export async function behindReceipts(folder, environment, sink, verdict) {
  const gateway = await serve(folder, [3, RECEIPTS], environment);
  const timings = [];
  for (let storm = 0; storm < STORMS; storm++) {
    const { bodies } = await sink.time(RECEIPTS, `Large${storm}x`, () => gateway.page(RECEIPTS, `Large${storm}x`));
    await sleep(500);
    const receipts = bodies.map((body) =>
      asTwilio(
        new URLSearchParams(body).get("StatusCallback").split("#")[0],
        { MessageSid: "SM1", MessageStatus: "undelivered", ErrorCode: "30003" },
        environment,
      ),
    );
    await Promise.race(receipts);
    timings.push((await sink.time(3, `Small${storm}x`, () => gateway.page(3, `Small${storm}x`))).first);
    if ((await Promise.all(receipts)).some(({ ok }) => !ok)) throw new Error("A receipt was refused");
    await sleep(1000);
  }
  console.log(
    `The first text of a report behind ${RECEIPTS} failed receipts: median ${median(timings).toFixed(0)} ms`,
  );
  verdict("the slowest", Math.max(...timings), 250, " ms");
  await gateway.stop();
}

/** Everyone on a large page answers by text, at random moments. Each is timed to their reply's reaching the provider. */
export async function everyoneAnswers(folder, environment, sink, verdict) {
  const people = [...crewsOf([PEOPLE]), { id: "desk", roles: ["dispatcher"], sms: phoneOf(PEOPLE) }];
  const gateway = await serve(folder, [PEOPLE], environment, { people });
  let page: { id: string };
  await sink.time(
    PEOPLE,
    "Ridge",
    async () =>
      ({ page } = await gateway.post("/smoke-reports", { responseZone: `Crew ${PEOPLE}`, location: "Ridge" })),
  );
  await sleep(1000);

  const sentAt = new Map();
  let refused = 0;
  const answer = async (i: number) => {
    await sleep(Math.random() * ANSWERING_MS);
    sentAt.set(phoneOf(i), performance.now());
    const fields = {
      From: phoneOf(i),
      To: environment.TWILIO_FROM,
      Body: ANSWERS[i % ANSWERS.length],
      MessageSid: `SM${i}`,
    };
    const response = await asTwilio(`${gateway.url}/webhooks/twilio/sms`, fields, environment);
    if (!response.ok || (await response.text()).includes("NOT SENT")) refused++;
  };
  const { bodies, times } = await sink.time(PEOPLE, /Body=(?:Acknowledged|Recorded)/, () =>
    Promise.all(Array.from({ length: PEOPLE }, (_, i) => answer(i))),
  );
  const waits = bodies.map((body, i) => times[i] - sentAt.get(new URLSearchParams(body).get("To")));
  const { acknowledgements, unable } = (await gateway.get(`/pages/${page.id}`)).page;
  console.log(
    `${PEOPLE} people answering in ${ANSWERING_MS / 1000} s: ${acknowledgements.length + unable.length} recorded, ${refused} refused; replies in ${spread(waits)}`,
  );
  verdict("the slowest", Math.max(...waits), 2000, " ms");
  await gateway.stop();
}

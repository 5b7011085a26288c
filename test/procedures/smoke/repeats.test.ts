import { test } from "../../support/center.ts";
import { peopleWith } from "../../support/small-center.ts";

const FIELDS = "Estes Park; Panorama Peak; 40.375, -105.52; E-654";
const AGAIN =
  /^That report was already paged, as 1001 \(Smoke report: Estes Park, Panorama Peak\), so it was NOT paged again/;
const people = peopleWith({ desk: { slack: "U0DESK" }, night: { roles: ["dispatcher"], sms: "+19705550105" } });

test("the same report typed twice within a minute pages once, by whatever way it comes", async ({ open }) => {
  const center = await open({ config: { people } });
  await center
    .phone("desk")
    .texts(`smoke ${FIELDS}`)
    .andIsTold(/Page 1001/);
  await center.message(/^SMOKE REPORT/).reaches("fdo", "lead", "night");
  await center.clock.advance("59s");
  await center.phone("desk").texts(`SMOKE  ${FIELDS.toLowerCase()}.`).andIsTold(AGAIN);
  await center.slack("desk").types(`/smoke ${FIELDS}`).andIsTold(AGAIN);

  await center.clock.advance("2s");
  await center
    .slack("desk")
    .types(`/smoke ${FIELDS}`)
    .andIsTold(/Page 1002/);
  await center.message(/^SMOKE REPORT/).reaches("fdo", "lead", "night");
});

test("any difference, another writer, a program or a stand-down makes it a new report", async ({ open }) => {
  const center = await open({ config: { people } });
  const pages = (id, fields, code) =>
    center
      .phone(id)
      .texts(`smoke ${fields}`)
      .andIsTold(new RegExp(`^Page ${code} is going`));
  await pages("desk", FIELDS, 1001);
  await pages("desk", FIELDS.replace("40.375", "4.0375"), 1002);
  await pages("desk", `${FIELDS}; power lines down`, 1003);
  await pages("night", FIELDS, 1004);
  for (const code of [1005, 1006])
    await center.dispatcher.runs(`smoke ${FIELDS}`).andIsTold(new RegExp(`^Page ${code}`));
  await center.dispatcher.runs("disregard 1001");
  await pages("desk", FIELDS, 1008);
  await center.settle();
  center.transcript.takeAll(/./);
});

import { readdirSync, readFileSync } from "node:fs";
import { expect } from "vitest";
import { parse } from "yaml";
import { arrivalOf } from "../../src/conversation/answers/roles.ts";
import { TEACHABLE } from "../../src/conversation/vocabulary/meanings.ts";
import { expand } from "../../src/conversation/vocabulary/notation.ts";
import { ownWords } from "../../src/conversation/vocabulary/own-words.ts";
import { termsOf } from "../../src/conversation/vocabulary/terms.ts";
import { timeOfDay } from "../../src/kernel/clock.ts";
import { test } from "../support/center.ts";

const FOLDER = "src/conversation/vocabulary";
const meaningsOf = (text) =>
  termsOf(text)
    .map(({ meanings }) => meanings[0] ?? "?")
    .join(" ");

test("a line stands for each of its phrases", () => {
  expect(
    expand("[we] (<no>|won't) go", { no: "(can't|cannot)" })
      .map((phrase) => phrase.trim())
      .sort(),
  ).toEqual(["can't go", "cannot go", "we can't go", "we cannot go", "we won't go", "won't go"]);
});

test("every heading is a meaning that the code knows, and every phrase is read as its heading", () => {
  const declared =
    readFileSync(`${FOLDER}/meanings.ts`, "utf8") + readFileSync("src/paging/questions/question.ts", "utf8");
  const headings = [];
  for (const file of readdirSync(`${FOLDER}/words`)) {
    const { fragments, ...lists } = parse(readFileSync(`${FOLDER}/words/${file}`, "utf8"));
    for (const [heading, lines] of Object.entries<string>(lists)) {
      headings.push(heading);
      expect(declared, file).toContain(`"${heading}"`);
      const phrases = lines
        .split(",")
        .flatMap((line) => expand(line, fragments))
        .map((phrase) => phrase.replaceAll("#", "4"));
      const isMissed = (phrase) => termsOf(phrase).length !== 1 || !termsOf(phrase)[0].meanings.includes(heading);
      expect(phrases.filter(isMissed), heading).toEqual([]);
    }
  }
  expect(headings).toEqual(expect.arrayContaining([...TEACHABLE]));
});

test.for([
  ["O.O.S.", "out-of-service"],
  ["yesss 👍🏽", "yes ack"],
  ["(y) :+1::skin-tone-3:", "ack ack"],
  ["10 4", "ack"],
  ["104", "number"],
  ["no, problem", "no ?"],
  ["we can fill", "filler accept"],
  ["I'm out of town", "filler reason"],
  ["at station 2", "to place"],
  ["mañana", "later"],
])("%s is %s", ([text, meanings]) => expect(meaningsOf(text)).toBe(meanings));

test.for([
  ["20", "16:02"],
  ["in twenty minutes", "16:02"],
  ["eta 20", "16:02"],
  ["20-30 min", "16:12"],
  ["30 out", "16:12"],
  ["half an hour", "16:12"],
  ["1.5 hrs", "17:12"],
  ["an hour and a half", "17:12"],
  ["1h30", "17:12"],
  ["1 hr 30 min", "17:12"],
  ["15m", "15:57"],
  ["at 1630", "16:30"],
  ["4:30", "16:30"],
  ["by 4:30 pm", "16:30"],
  ["3", undefined],
  ["for 2 hours", undefined],
  ["in 2 weeks", undefined],
])("at 15:42, %s is an arrival at %s", ([text, time]) => {
  const moment = { now: new Date("2026-07-15T21:42:00Z"), center: { timeZone: "America/Denver" } };
  const [term, ...more] = termsOf(text);
  const arrival = arrivalOf(moment, term);
  expect([arrival && timeOfDay(arrival, "America/Denver"), ...more]).toEqual([time]);
});

test("a signature is set aside, unless it may say something", () => {
  const writer = { name: "Agency Rep" };
  expect(ownWords("Accept\n\nThanks,\nAgency Rep\nFire Chief\n970-555-0160\n\nSent from my iPhone", writer)).toBe(
    "Accept",
  );
  for (const text of ["Accept\n\nAgency Rep\nPS only if backfill is paid", "Ok\nSent from my hospital bed"])
    expect(ownWords(text, writer)).toBe(text);
});

test("a center's own words come before the usual ones", async ({ open }) => {
  const center = await open({
    config: { vocabulary: { "en-route": ["10-7", "10-17"], "out-of-service": "toes up" } },
  });
  await center.phone("lead").texts("654 10-7, 642 toes up").andIsTold("E-654 en route; E-642 out of service.");
  await center.room("dispatch").receives(/^E-654 en route/);
});

test("dispatch sees what was most often not understood, and says what it means", async ({ center }) => {
  const { runs } = center.dispatcher;
  await runs("page urgent leaders Call in");
  for (const [who, text] of [
    ["lead", "Yeehaw"],
    ["fdo", "ok, yeehaw!"],
    ["fmo", "gate code"],
  ])
    await center.phone(who).texts(text);
  await runs("vocabulary").andIsTold(/\n2x "yeehaw"\n1x "gate"\n/);
  await runs("vocabulary add maybe: yeehaw").andIsTold(/^Nothing was added.*ack, yes, no/);
  await runs("vocabulary add no: copy").andIsTold(/has a meaning already/);
  await center
    .phone("fdo")
    .texts("vocabulary add yes: nope nope")
    .andIsTold(/^Your role may not/);
  await runs("vocabulary add yes: Yeehaw").andIsTold('"Yeehaw" now means YES.');
  expect((await center.api.get("/vocabulary")).body).toMatchObject({
    unknown: expect.not.arrayContaining([expect.objectContaining({ phrase: "yeehaw" })]),
    added: [{ phrase: "Yeehaw", meaning: "yes" }],
  });
  await center
    .phone("lead")
    .texts("yeehaw thx")
    .andIsTold(/^Acknowledged 1001/);
  await runs("vocabulary remove yeehaw").andIsTold(/no longer known/);
  await runs("vocabulary").andIsTold(/2x "yeehaw"/);
  await center.settle();
  center.transcript.takeAll(/./);
});

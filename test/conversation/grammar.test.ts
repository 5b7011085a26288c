import fc from "fast-check";
import { expect, test } from "vitest";
import { API_TOKEN } from "../../src/center/actors.ts";
import { Center } from "../../src/center/center.ts";
import { configSchema } from "../../src/center/config.ts";
import { matchCommand } from "../../src/conversation/grammar.ts";
import { readMachineText } from "../../src/conversation/machines.ts";
import { readCarrierWord } from "../../src/paging/opt-outs.ts";
import { readAnswer } from "../../src/procedures/pages/reading.ts";
import { PROCEDURES } from "../../src/shells/gateway/procedures.ts";
import { smallCenter } from "../support/small-center.ts";

const seeded = { seed: 20260715, numRuns: 1000 };
const commands = PROCEDURES.flatMap((procedure) => procedure.commands ?? []);
const { people, pagingFailed } = smallCenter();
const heard = {
  actor: API_TOKEN,
  center: new Center(
    configSchema(PROCEDURES).parse({
      center: { name: "Test", timeZone: "UTC" },
      people,
      pagingFailed,
      resources: [{ id: "E-654", kind: "engine", unit: "north" }],
    }),
  ),
};

test.for([
  ["Ack", "ack", undefined, ""],
  ["ack1042", "ack", 1042, ""],
  ["1042", "ack", 1042, ""],
  ["#1042 copy", "ack", 1042, ""],
  ["Copy that.", "ack", undefined, ""],
  ["10-4", "ack", undefined, ""],
  ["10-4 1042", "ack", 1042, ""],
  ["OK!", "ack", undefined, ""],
  ["ok, ack 1042", "ack", 1042, ""],
  ["ack 1042 enroute 15 min", "ack", 1042, "enroute 15 min"],
  ["ack 15 min out", "ack", undefined, "15 min out"],
  ["ack 1042 can't see any smoke yet", "ack", 1042, "can't see any smoke yet"],
  ["ack 1042 which gate?", "ack", 1042, "which gate?"],
  ["unable", "unable", undefined, ""],
  ["1042 unable, at the doctor", "unable", 1042, "at the doctor"],
  ["ack 1042 can’t respond", "unable", 1042, "can't respond"],
  ["copy but not available", "unable", undefined, "but not available"],
  ["ack 1042 negative", "unable", 1042, "negative"],
  ["Sorry, I can't make it", "unable", undefined, "Sorry, I can't make it"],
  ["ack?", "unclear", undefined, "?"],
  ["1042?", "unclear", 1042, "?"],
  ["ok who is this?", "unclear", undefined, "who is this?"],
  ["ack 1042 out of town", "unclear", 1042, "out of town"],
  ["ack 1042 E-654 is unavailable", "unclear", 1042, "E-654 is unavailable"],
  ["ack 1042 can't go, sending the module", "unclear", 1042, "can't go, sending the module"],
  ["unable to locate the smoke", "unclear", undefined, "to locate the smoke"],
  ["Reply ACK 1042", "ack", 1042, ""],
  ["“ack 1042”", "ack", 1042, ""],
  ["ack # 1042", "ack", 1042, ""],
  ["ack (1042)", "ack", 1042, ""],
  ["copy ETA is 20", "ack", undefined, "ETA is 20"],
  ["ack 1042 I'm out the door", "ack", 1042, "I'm out the door"],
  ...["cant get away", "unable to assist"].map((note) => [`ack 1042 ${note}`, "unable", 1042, note]),
  ...["I'm out", "day off", "on another fire", "not enroute", "wrong number", "I don't think I can make it"].map(
    (note) => [`ack 1042 ${note}`, "unclear", 1042, note],
  ),
  ["1042 wrong number", "unclear", 1042, "wrong number"],
])("%s is %s", ([text, verdict, code, note]) => {
  expect(readAnswer(text)).toEqual({ verdict, code, note });
});

test.for([
  ["unable", ["won't be responding", "will not be responding", "cannot roll", "sorry, we're not available"]],
  ["unclear", ["nobody available", "not the FDO today", "can't staff it", "cant respnd", "unavaliable", "👎"]],
  ["unclear", ["on assignment in Idaho", "but I'm in Denver", "helicopter not available", "can't leave yet"]],
  ["unclear", ["unable 1043", "won't be en route", "can't get there for 30 min", "gotta pass", "unabel", "OOS"]],
  [
    "unclear",
    [
      "don't see how I can",
      "en route to another fire",
      "was en route but broke down",
      "responding to Elk, get someone else",
    ],
  ],
  [
    "ack",
    ["on day off but can respond", "haven't left yet, 5 min", "no further needs", "enroute, O-3 unavailable"],
  ],
  ["ack", ["don't send the dozer yet", "unable to reach E-642, try radio", "will pass it on", "over Willow Pass"]],
  ["ack", ["no problem", "no smoke visible", "not far, 5 min", "no radio but en route", "sorry, just saw this"]],
])("an acknowledgement is %s with the notes %j", ([verdict, notes]) => {
  expect(notes.map((note) => readAnswer(`ack 1042 ${note}`).verdict)).toEqual(notes.map(() => verdict));
});

test.for([
  "copy of the plan needed",
  "Roger said he is going",
  "received a call about this",
  "got it wrong, it's section 35",
  "ok who is this",
  "Received. I am currently away and will respond when I return.",
  "unable to open the map",
])("%s only begins like an answer", (text) => expect(readAnswer(text).verdict).toBe("unclear"));

test.for([
  "acknowledging nothing",
  "okra",
  "104",
  "no",
  "not ok",
  "did not copy",
  "10-45",
  "40.3755, -105.52",
  "970-555-0101",
])("%s is no answer", (text) => expect(readAnswer(text)).toBeUndefined());

test("no command is a word that carriers reserve", () => {
  const names = commands.flatMap(({ name, aliases = [] }) => [name, ...aliases]);
  expect(names.filter(readCarrierWord)).toEqual([]);
  expect(new Set(names).size).toBe(names.length);
});

test("every command is found whatever its case and spacing, with its words intact", () => {
  const words = fc.stringMatching(/^[0-9][0-9a-zA-Z;, -]{0,30}[a-z]$/);
  fc.assert(
    fc.property(
      fc.constantFrom(...commands),
      fc.infiniteStream(fc.boolean()),
      fc.constantFrom(" ", "   ", "\n", ": "),
      words,
      (command, upper, gap, rest) => {
        const name = [...command.name]
          .map((letter) => (upper.next().value ? letter.toUpperCase() : letter))
          .join("");
        expect(matchCommand(commands, name + gap + rest, heard)).toMatchObject({ command, words: rest });
      },
    ),
    seeded,
  );
});

test("an acknowledgement keeps its code, and a refusal anywhere in its note keeps it from being one", () => {
  const opening = fc.constantFrom("ack ", "ACK", "Ack #", "copy ", "10-4 ", "ok, ", "");
  const filler = fc.constantFrom("", "sorry ", "in town, ", "thanks but ");
  const refusal = fc.constantFrom("can't respond", "cannot go", "won’t make it", "unavailable", "not responding");
  fc.assert(
    fc.property(opening, fc.integer({ min: 1000, max: 9_999_999 }), filler, refusal, (word, code, before, no) => {
      expect(readAnswer(`${word}${code}`)).toEqual({ verdict: "ack", code, note: "" });
      expect(readAnswer(`${word}${code} ${before}${no}`)).toMatchObject({ verdict: "unable", code });
    }),
    seeded,
  );
});

test("whatever a reaction quotes, it is a reaction", () => {
  const verb = fc.constantFrom(
    "Liked",
    "Loved",
    "Laughed at",
    "Emphasized",
    "Reacted 🎉 to",
    "Removed a like from",
    "👍 to",
    "👍🏽 to",
  );
  fc.assert(
    fc.property(verb, fc.string(), (reaction, quoted) => {
      expect(readMachineText(`${reaction} “${quoted} ack 1042”`)).toBe("reaction");
    }),
    seeded,
  );
  expect(readMachineText("Le gustó “SMOKE REPORT: Response Zone: Estes…”")).toBe("reaction");
  expect(readMachineText("copy, out of the office but en route")).toBeUndefined();
  expect(readMachineText('page chiefs meet at the "old ranger station"')).toBeUndefined();
});

test("no text makes the grammar throw", () => {
  fc.assert(
    fc.property(fc.string({ unit: "binary" }), (text) => {
      expect(() => matchCommand(commands, text, heard)).not.toThrow();
    }),
    seeded,
  );
});

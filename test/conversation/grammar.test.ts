import fc from "fast-check";
import { expect, test } from "vitest";
import { API_TOKEN } from "../../src/center/actors.ts";
import { Center } from "../../src/center/center.ts";
import { configSchema } from "../../src/center/config.ts";
import { matchCommand } from "../../src/conversation/grammar.ts";
import { readMachineText } from "../../src/conversation/machines.ts";
import { readCarrierWord } from "../../src/paging/opt-outs.ts";
import { PROCEDURES } from "../../src/shells/gateway/procedures.ts";
import { smallCenter } from "../support/small-center.ts";
import { readCases } from "./situations.ts";

const seeded = { seed: 20260715, numRuns: 1000 };
const commands = PROCEDURES.flatMap((procedure) => procedure.commands ?? []);
const { people, pagingFailed } = smallCenter();
const heard = {
  actor: API_TOKEN,
  center: new Center({
    ...configSchema(PROCEDURES).parse({
      center: { name: "Test", timeZone: "UTC" },
      people,
      pagingFailed,
      resources: [{ id: "E-654", kind: "engine", unit: "north" }],
    }),
    people: [],
  }),
};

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

test("the order of the commands does not decide what a text is", () => {
  for (const { text } of readCases("test/fixtures/replies/hard.tsv"))
    expect(matchCommand(commands.toReversed(), text, heard), text).toEqual(matchCommand(commands, text, heard));
});

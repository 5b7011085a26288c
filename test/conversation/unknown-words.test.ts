import fc from "fast-check";
import { expect } from "vitest";
import { asPerson } from "../../src/center/actors.ts";
import { runCommand } from "../../src/conversation/run.ts";
import { isUnknown, termsOf } from "../../src/conversation/vocabulary/terms.ts";
import { PROCEDURES } from "../../src/shells/gateway/procedures.ts";
import { test } from "../support/center.ts";
import { openSituations, readCases, WRITERS } from "./situations.ts";

const commands = PROCEDURES.flatMap((procedure) => procedure.commands ?? []);
// No word of the vocabulary holds "zq", so it cannot complete one either.
const unknownWord = fc.stringMatching(/^[A-Za-z][a-z]{0,3}zq[a-z]{0,4}$/);

test.for(["a", "b", "c"])(
  "in situation %s, one unknown word anywhere in a yes leaves no yes on record",
  async (situation, { open }) => {
    const { center, begin, end } = await openSituations(open);
    const { fill } = await begin(situation);

    /** Reads a text in the gateway, and undoes whatever it did. */
    const recordsYes = (text: string) =>
      center.gateway.operator
        .operate(asPerson(center.person(WRITERS[situation]), "sms"), async (op) => {
          await runCommand(op, commands, { text });
          throw await op.db.selectFrom("answers").select("stance").where("stance", "=", "yes").execute();
        })
        .catch((thrown) => (Array.isArray(thrown) ? thrown.length > 0 : Promise.reject(thrown)));

    const accepted = [];
    for (const one of readCases("test/fixtures/replies/hard.tsv"))
      if (one.situation === situation && one.meaning === "yes" && (await recordsYes(fill(one.text))))
        accepted.push(fill(one.text));
    expect(accepted.length).toBeGreaterThan(15);

    await fc.assert(
      fc.asyncProperty(
        fc.constantFrom(...accepted),
        unknownWord,
        fc.nat(),
        fc.constantFrom(" ", ", ", ". ", "\n"),
        async (yes, word, place, gap) => {
          expect(termsOf(word).every(isUnknown)).toBe(true);
          const spaces = [...` ${yes} `.matchAll(/\s/g)].map(({ index }) => index);
          const at = spaces[place % spaces.length];
          expect(await recordsYes(`${yes.slice(0, Math.max(0, at - 1))}${gap}${word} ${yes.slice(at)}`)).toBe(
            false,
          );
        },
      ),
      { seed: 20260715, numRuns: 150 },
    );
    await end();
  },
);

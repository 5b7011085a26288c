import { expect } from "vitest";
import { countSegments } from "../../src/kernel/wording/gsm.ts";
import { test } from "../support/center.ts";
import { openSituations, readCases } from "./situations.ts";

// docs/reading.md has what this prints with REPLIES=all.
const SETS = [
  { name: "hard", leastUnderstood: 0.65 },
  { name: "everyday-unseen", leastUnderstood: 0.8 },
  // A digit says only whether the likeliest status is right, and in these it often is not.
  { name: "traps", leastUnderstood: 0.1, leavesStatusesUnsettled: true },
  ...(process.env.REPLIES === "all" ? [{ name: "everyday", leastUnderstood: 0.8 }] : []),
];

const isClear = ({ meaning }) => meaning !== "unclear" && meaning !== "other";

test.for(SETS)(
  "no text of the set $name is misread, and a digit settles what is asked",
  { timeout: 240_000 },
  async (set, { open }) => {
    const { begin, end } = await openSituations(open);
    const cases = readCases(`test/fixtures/replies/${set.name}.tsv`);
    const [misread, overLong, asked, unsettled] = [[], [], [], []];
    for (const one of cases) {
      const { sends } = await begin(one.situation);
      const { message, recorded } = await sends(one.text);
      const line = { ...one, reply: message.reply };
      if (recorded && recorded !== one.meaning) misread.push(line);
      if (/Reply 1/.test(message.reply) && message.outcome !== "acted" && countSegments(message.reply) > 1)
        overLong.push(line);
      if (recorded || !isClear(one)) continue;
      asked.push(line);
      if ((await sends(one.meaning === "no" ? "2" : "1")).recorded !== one.meaning) unsettled.push(line);
    }
    await end();

    const clear = cases.filter(isClear).length;
    const understood = clear - asked.length;
    console.info(
      `${set.name}: ${cases.length} texts, ${misread.length} misread. Of ${clear} clear ones, ${understood} understood at once and ${unsettled.length} not settled by a digit.`,
    );
    expect(misread).toEqual([]);
    expect(overLong).toEqual([]);
    expect(unsettled.filter(({ situation }) => situation !== "d" || !set.leavesStatusesUnsettled)).toEqual([]);
    expect(understood / clear).toBeGreaterThanOrEqual(set.leastUnderstood);
  },
);

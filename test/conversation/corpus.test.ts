import { expect } from "vitest";
import { countSegments } from "../../src/kernel/wording/gsm.ts";
import { test } from "../support/center.ts";
import { openSituations, readCases } from "./situations.ts";

// The figures in docs/reading.md are what this prints. REPLIES names another file to measure.
const SETS = process.env.REPLIES ? [[process.env.REPLIES, 0]] : [["test/fixtures/replies/hard.tsv", 0.65]];

test.for(SETS)(
  "no text in %s is misread, and a digit settles what is asked",
  { timeout: 180_000 },
  async ([file, least], { open }) => {
    const { begin, end } = await openSituations(open);
    const cases = readCases(file);
    const found = { misread: [], unsettled: [], overLong: [], asked: [] };
    for (const { situation, text, meaning } of cases) {
      const { sends } = await begin(situation);
      const { message, recorded } = await sends(text);
      const isClear = meaning !== "unclear" && meaning !== "other";
      const line = `${situation} ${JSON.stringify(text)} (${meaning}): ${message.reply}`;
      if (recorded && recorded !== meaning) found.misread.push(line);
      if (/[Rr]eply 1/.test(message.reply) && message.outcome !== "acted" && countSegments(message.reply) > 1)
        found.overLong.push(line);
      if (recorded || !isClear) continue;
      found.asked.push(line);
      if ((await sends(meaning === "no" ? "2" : "1")).recorded !== meaning) found.unsettled.push(line);
    }
    await end();

    const clear = cases.filter(({ meaning }) => meaning !== "unclear" && meaning !== "other").length;
    const understood = clear - found.asked.length;
    console.info(
      `${file}: ${cases.length} texts, ${found.misread.length} misread. Of ${clear} clear ones, ${understood} understood at once and ${found.unsettled.length} left unsettled.`,
    );
    if (process.env.REPLIES) console.info(JSON.stringify(found, null, 1));
    expect({ ...found, asked: [] }).toEqual({ misread: [], unsettled: [], overLong: [], asked: [] });
    expect(understood / clear).toBeGreaterThanOrEqual(least);
  },
);

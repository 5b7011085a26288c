import type { Command } from "../../../conversation/command.ts";
import { takeCode } from "../../../conversation/command.ts";
import { MayBeRemark } from "../../../conversation/remarks.ts";
import { IDLE } from "../../../conversation/vocabulary/meanings.ts";
import { means, termsOf } from "../../../conversation/vocabulary/terms.ts";
import { after, DAY, nextTimeOfDay, timeOfDay } from "../../../kernel/clock.ts";
import { oneLine } from "../../../kernel/wording/plain.ts";
import { news } from "../everyone.ts";
import { decide, incidentByCode } from "../store.ts";
import { describeIncident } from "../wording.ts";
import { echoed, step } from "./step.ts";

const ACRES = /(\d+(?:\.\d+)?|\.\d+)(?:\/(\d+))? ?(?:ac|acres?)\b/i;

/** `contained 1130 2.5 ac`. A number is the incident's only if an incident has it. */
export const progressCommands: readonly Command[] = (["contained", "controlled"] as const).map((name) => {
  const command = step({
    name,
    usage: `${name} [INCIDENT] [TIME] [ACRES]`,
    summary: `Record that a fire is ${name}`,
    async take(op, incident, words) {
      const [size = "", whole, parts = "1"] = ACRES.exec(words) ?? [];
      const terms = termsOf(words.replace(size, " ")).filter((term) => !means(term, "to", ...IDLE));
      const time = terms.find(({ times }) => times);
      // The latest moment that was that time of day.
      const at =
        time?.times
          ?.map((each) => nextTimeOfDay(after(op.now, -DAY), each, op.center.timeZone))
          .sort((a, b) => +b - +a)[0] ?? op.now;
      const note = terms.some((term) => term !== time) ? oneLine(words) : "";
      const said = `${name} at ${timeOfDay(at, op.center.timeZone)}${size && `, ${size}`}`;
      if (note && !op.actor.hasConfirmed) throw new MayBeRemark();
      const facts = { [`${name}At`]: at.toISOString(), ...(size && { acres: Number(whole) / Number(parts) }) };
      const text = `${said}${note && ` (${note})`}`;
      const now = await decide(op, incident, { event: name, text, facts });
      return `${describeIncident(now)} is ${said}. ${await echoed(op, now, news(text))}`;
    },
  });
  const run: Command["run"] = async (op, words, text) => {
    const { code } = takeCode(words);
    const isTime = code !== undefined && termsOf(words)[0]?.times && !(await incidentByCode(op, code));
    return command.run(op, isTime ? `at ${words}` : words, text);
  };
  return { ...command, run };
});

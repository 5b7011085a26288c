import { expect } from "vitest";
import { nextTimeOfDay } from "../../src/kernel/clock.ts";
import { toGsm } from "../../src/kernel/wording/gsm.ts";

/**
 * Plays a conversation, a line at a time, and gives every message that arrived meanwhile, replies too.
 *
 *     fdo: 654 on scene => ^E-654 on scene    a text, and a pattern for its reply. `api` is the token's holder
 *     -> lead, slack:#dispatch: ^SIZE-UP      since the last text or wait, these places got that, and no others
 *     -> nobody: ^CLOSED
 *     wait 3m                                 or `until 17:45`
 *     # a comment
 *
 * PLAY=1 prints all that is said.
 */
export async function play(center, script: string) {
  const arrivals = [];
  const drain = async () => {
    await center.settle();
    arrivals.push(...shown(center.transcript.takeAll(/./)));
  };
  for (const line of script.trim().split(/\n\s*/)) {
    if (line.startsWith("#")) continue;
    const [, places, pattern] = /^-> (.*?): (.*)$/.exec(line) ?? [];
    if (places) {
      await center.settle();
      const found = shown(center.transcript.takeAll(new RegExp(pattern, "s")));
      const expected = places === "nobody" ? [] : places.split(", ");
      expect.soft(found.map(({ place }) => place).sort(), line).toEqual(expected.sort());
      arrivals.push(...found);
      continue;
    }
    await drain();
    if (process.env.PLAY) console.info(line);
    arrivals.push(...(await act(center, line)));
  }
  await drain();
  return arrivals;
}

async function act(center, line: string) {
  const [, verb, time] = /^(wait|until) (\S+)$/.exec(line) ?? [];
  if (verb) {
    const { timeZone } = center.gateway.operator.center;
    if (verb === "wait") await center.clock.advance(time);
    else await center.clock.advanceTo(nextTimeOfDay(center.clock.now(), time, timeZone).toISOString());
    return [];
  }
  const [, who, text, pattern = ""] =
    /^(\S+): (.*?)(?: => (.*))?$/.exec(line) ?? expect.fail(`Unreadable: ${line}`);
  const reply = await (who === "api" ? center.dispatcher.runs(text) : texts(center, who, text));
  expect.soft(reply, line).toMatch(new RegExp(pattern, "s"));
  return shown(reply ? [{ place: `reply to ${who}`, text: reply }] : []);
}

/** The reply is taken out of the transcript, so that only what was sent unasked is left there. */
async function texts(center, who: string, text: string) {
  await center.standIns.twilio.text(center.person(who).sms, text);
  const reply = (await center.messages())[0].reply ?? "";
  if (reply) center.transcript.take(who, toGsm(reply));
  return reply;
}

function shown(arrivals) {
  if (process.env.PLAY)
    for (const { place, text } of arrivals) console.info(`    ${place}: ${JSON.stringify(text)}`);
  return arrivals;
}

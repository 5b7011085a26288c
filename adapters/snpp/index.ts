import { toGsm } from "../../src/kernel/wording/gsm.ts";
import type { Channel, SendFailure } from "../../src/paging/channel.ts";
import { SEND_TIMEOUT_MS, unanswered } from "../../src/paging/channel.ts";
import type { Adapter, AdapterContext, Check } from "../../src/shells/gateway/adapter.ts";
import { converse, SnppRefusal } from "./session.ts";

const SERVER = "the paging server";
/** "Too busy" and "failed for a technical reason". Any other refusal would only be repeated. */
const PASSING = [421, 554];

export function createAdapter({ settings: { SNPP_URL = "" } }: AdapterContext): Adapter {
  const channel: Channel = {
    name: "pager",
    takesAnswers: false,
    async send({ to, text }, signal) {
      let mayHaveGone = false;
      try {
        await converse(SNPP_URL, signal, async (say) => {
          await say(`PAGE ${to.address}`);
          await say(`MESS ${forPager(text)}`);
          mayHaveGone = true;
          await say("SEND");
        });
        return { kind: "accepted" };
      } catch (error) {
        return failureOf(error, mayHaveGone);
      }
    },
  };
  return { channels: [channel], stop: async () => {} };
}

/** Names each pager to the server, and stops short of a message. */
export const check: Check = async ({ SNPP_URL = "" }, center) => {
  const ask = (commands: readonly string[]): Promise<SendFailure | undefined> =>
    converse(SNPP_URL, AbortSignal.timeout(SEND_TIMEOUT_MS), async (say) => {
      for (const command of commands) await say(command);
    }).then(
      () => undefined,
      (error: unknown) => failureOf(error, false),
    );

  const unreachable = await ask([]);
  if (unreachable) return { problems: [unreachable.reason] };
  const problems: string[] = [];
  for (const { name, pager } of center?.config.people ?? []) {
    const failure = pager && (await ask([`PAGE ${pager}`]));
    if (failure) problems.push(`the pager of ${name} cannot be reached: ${failure.reason}`);
    if (failure && failure.kind !== "rejected") break;
  }
  return { problems, verdict: `${SERVER} answers` };
};

/** A pager shows one line of ASCII. */
function forPager(text: string): string {
  return text
    .replace(/[^ -~\r\n]+/gu, toGsm)
    .replace(/\s*[\r\n]+\s*/g, " / ")
    .normalize("NFKD")
    .replace(/\p{M}/gu, "")
    .replace(/[^ -~]/gu, "?");
}

function failureOf(error: unknown, mayHaveGone: boolean): SendFailure {
  if (error instanceof SnppRefusal)
    return {
      kind: PASSING.includes(error.code) ? "retry" : "rejected",
      reason: `${SERVER} refused it (${error.message})`,
    };
  const failure = unanswered(SERVER, error);
  return mayHaveGone ? failure : { kind: "retry", reason: failure.reason };
}

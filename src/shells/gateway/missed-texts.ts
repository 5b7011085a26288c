import { TONEOUT } from "../../center/actors.ts";
import type { Inbox } from "../../conversation/inbox.ts";
import { takeMissedTexts } from "../../conversation/missed-texts.ts";
import { SECOND, within } from "../../kernel/clock.ts";
import { messageOf } from "../../kernel/errors.ts";
import type { Operator } from "../../kernel/operations/operation.ts";
import type { Repeating } from "../../kernel/queue/pump.ts";
import { every } from "../../kernel/queue/pump.ts";
import { clearWarning, setWarning } from "../health/warnings.ts";
import { throttledErrorLog } from "../settings/logger.ts";

const ASK_EVERY_MS = 10 * SECOND;
const FAILURES_BEFORE_WARNING = 30;

/** Asks for missed texts at start and from then on, and warns when it has long been unable to. */
export function watchMissedTexts(operator: Operator, inbox: Inbox): Repeating {
  let failures: number | undefined;
  async function ask(): Promise<void> {
    try {
      await takeMissedTexts(operator, inbox);
    } catch (error) {
      failures = (failures ?? 0) + 1;
      if (failures % FAILURES_BEFORE_WARNING === 0)
        await operator.operate(TONEOUT, (op) => setWarning(op, "texts_unchecked", [messageOf(error)]));
      throw error;
    }
    if (failures !== 0) await operator.operate(TONEOUT, (op) => clearWarning(op, "texts_unchecked"));
    failures = 0;
  }
  const asking = every(
    ASK_EVERY_MS,
    ask,
    throttledErrorLog(operator.logger, "Missed texts could not be asked for"),
  );
  // A provider that hangs is not waited for. What it has is asked for again at the next start.
  return { ...asking, stop: () => within(SECOND, asking.stop()) };
}

import { TONEOUT } from "../../center/actors.ts";
import { SECOND, within } from "../../kernel/clock.ts";
import type { Operator } from "../../kernel/operations/operation.ts";
import { every } from "../../kernel/queue/pump.ts";
import { loadMap, versionOf } from "../../places/map/files/map-files.ts";
import { setWarning } from "../health/warnings.ts";
import { throttledErrorLog } from "../settings/logger.ts";
import type { Settings } from "../settings/settings.ts";

const LOOK_EVERY_MS = SECOND;
/** After this the gateway starts without its map, and takes it up once it has been read. */
const LONGEST_WAIT_AT_START_MS = 5 * SECOND;

/** Puts the center's map in force, and again whenever its keys or its files change. */
export async function watchMap(
  operator: Operator,
  { TONEOUT_CONFIG }: Settings,
): Promise<{ stop(): Promise<void> }> {
  const { logger } = operator;
  const onError = throttledErrorLog(logger, "The map could not be loaded");
  let [seen, loaded, isStopped] = ["", "", false];

  async function look(): Promise<void> {
    const config = operator.center.config.map;
    const [before, version] = [seen, await versionOf(TONEOUT_CONFIG, config)];
    seen = version;
    // A file that is still changing may be half written.
    if (version === loaded || (before && version !== before)) return;
    const { atlas, problems, notes, summary } = await loadMap(TONEOUT_CONFIG, config);
    if (isStopped) return;
    operator.reconfigure({ atlas });
    await operator.operate(TONEOUT, (op) =>
      setWarning(op, "map_unread", problems.length > 0 ? problems : undefined),
    );
    loaded = version;
    for (const warning of [...problems, ...notes]) logger.warn(warning);
    if (summary) logger.info(summary);
  }

  const first = look().catch(onError);
  await within(LONGEST_WAIT_AT_START_MS, first);
  const looking = every(LOOK_EVERY_MS, () => first.then(look), onError);
  return {
    async stop() {
      isStopped = true;
      // A read that hangs is not waited for.
      await within(LOOK_EVERY_MS, looking.stop());
    },
  };
}

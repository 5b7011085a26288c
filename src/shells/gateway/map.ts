import { join } from "node:path";
import { TONEOUT } from "../../center/actors.ts";
import type { Center } from "../../center/center.ts";
import { SECOND, within } from "../../kernel/clock.ts";
import type { Operator } from "../../kernel/operations/operation.ts";
import { every } from "../../kernel/queue/pump.ts";
import { type LoadedMap, loadMap, versionOf } from "../../places/map/files/map-files.ts";
import { setWarning } from "../health/warnings.ts";
import { throttledErrorLog } from "../settings/logger.ts";
import type { Settings } from "../settings/settings.ts";

const LOOK_EVERY_MS = SECOND;
/** Paging matters more. After this the gateway starts without its map, and takes it up once it has been read. */
const LONGEST_WAIT_MS = SECOND;

/** Begins to read a center's map, so that this goes on while the database starts. It never rejects. */
export function readMap({ TONEOUT_CONFIG, TONEOUT_DATA_DIR }: Settings, center: Center): Promise<LoadedMap> {
  return loadMap(TONEOUT_CONFIG, center.config.map, join(TONEOUT_DATA_DIR, "map"));
}

/** Puts the map in force, and again whenever its keys or its files change. */
export async function watchMap(
  operator: Operator,
  settings: Settings,
  begun: Promise<LoadedMap> = readMap(settings, operator.center),
): Promise<{ stop(): Promise<void> }> {
  const { logger } = operator;
  const onError = throttledErrorLog(logger, "The map could not be put in force");
  let [seen, inForce, isStopped] = ["", "", false];

  async function adopt({ atlas, problems, notes, summary, version }: LoadedMap): Promise<void> {
    if (isStopped) return;
    await operator.operate(TONEOUT, async (op) =>
      setWarning(await op.revise({ atlas }), "map_unread", problems.length > 0 ? problems : undefined),
    );
    inForce = version;
    for (const warning of [...problems, ...notes]) logger.warn(warning);
    if (summary) logger.info(summary);
  }

  async function look(): Promise<void> {
    const before = seen;
    seen = await versionOf(settings.TONEOUT_CONFIG, operator.center.config.map);
    // A file that is still changing may be half written.
    if (seen !== inForce && seen === before) await adopt(await readMap(settings, operator.center));
  }

  const first = begun.then(adopt).catch(onError);
  await within(LONGEST_WAIT_MS, first);
  const looking = every(LOOK_EVERY_MS, () => first.then(look), onError);
  return {
    async stop() {
      isStopped = true;
      // A read that hangs is not waited for.
      await within(LOOK_EVERY_MS, looking.stop());
    },
  };
}

import { createHash } from "node:crypto";
import { hostname } from "node:os";
import type { Settings } from "../settings/settings.ts";

/** On /healthz, so that `check` can tell this Toneout from any other. */
export const INSTALLATION_HEADER = "toneout-installation";

/** The same for all gateways on one database. It is made of nothing secret. */
export function installationOf({ DATABASE_URL, TONEOUT_DATA_DIR }: Settings): string {
  const database = DATABASE_URL?.replace(/^.*@|\?.*$/g, "") ?? `${hostname()} ${TONEOUT_DATA_DIR}`;
  return createHash("sha256").update(database).digest("hex").slice(0, 16);
}

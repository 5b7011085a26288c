import { z } from "zod";
import { duration } from "../../center/values.ts";

const statusChecks = z.strictObject({
  held: duration.prefault("30m"),
  enRoute: duration.prefault("45m"),
  onScene: duration.prefault("1h"),
});

export const statusCheckSections = {
  /** How long a resource may go without a word before dispatch is told. `false` turns the checks off. */
  statusChecks: z.preprocess((value) => (value === false ? null : value), statusChecks.nullable()).prefault({}),
};

declare module "../../center/config.ts" {
  interface Config extends Parsed<typeof statusCheckSections> {}
}

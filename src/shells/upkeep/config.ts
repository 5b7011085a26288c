import { duration } from "../../center/values.ts";
import { DAY } from "../../kernel/clock.ts";

export const upkeepSections = {
  retention: duration.refine((ms) => ms >= 30 * DAY, "must be 30d or more.").optional(),
};

declare module "../../center/config.ts" {
  interface Config extends Parsed<typeof upkeepSections> {}
}

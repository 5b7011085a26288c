import { nameKey } from "../../../kernel/wording/names.ts";
import { AVAILABILITIES, type Availability } from "../../resources/statuses.ts";

/** Reads `national`, `Available GACC`, `statewide` or `IMT only`. */
export function findLevel(typed: string): Availability | undefined {
  const key = nameKey(typed)
    .replace(/^(?:is)?(?:avail(?:able)?)?/, "")
    .replace(/(?<=local|state|gacc)only$|(?<=al)ly$|wide$/, "");
  const short: Record<string, string> = {
    unavail: "unavailable",
    notavailable: "unavailable",
    natl: "national",
    imt: "imtonly",
    virtual: "virtualonly",
  };
  return typed.includes("?") ? undefined : AVAILABILITIES.find((level) => nameKey(level) === (short[key] ?? key));
}

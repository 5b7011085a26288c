import { AVAILABILITIES, describeStatus, STATUSES } from "../../../../procedures/resources/statuses.ts";
import type { ViewData } from "../api.ts";
import { type Completion, lastWord } from "./completing.tsx";

type Overview = ViewData<"overview">;

/** What follows the resources, in the commands that take nothing else. */
const LEVELS = new Map<string, readonly string[]>([
  ["status", STATUSES.map(describeStatus)],
  ["avail", AVAILABILITIES],
]);

export function commandOf(typed: string, { commands }: Overview): Overview["commands"][number] | undefined {
  return commands.find(({ name }) => typed.toLowerCase().startsWith(`${name} `));
}

/** A command's name, then a code where it takes one first, and after that names. */
export function completeCommand(typed: string, overview: Overview): Completion[] {
  const { commands, resources, otherNames, zones } = overview;
  if (!/\s/.test(typed))
    return commands
      .filter(({ name }) => typed && name.startsWith(typed.toLowerCase()))
      .sort((a, b) => a.name.length - b.name.length)
      .map(({ name, summary }) => ({ value: `${name} `, label: name, hint: summary }));

  const { name = "", usage = "" } = commandOf(typed, overview) ?? {};
  const digits = /^\S+ (\d*)$/.exec(typed)?.[1];
  if (digits !== undefined && /^\S+ \[?(?:CODE|INCIDENT)/.test(usage))
    return [...openCodes(overview)]
      .filter(([code]) => code.startsWith(digits))
      .map(([code, hint]) => ({ value: `${name} ${code} `, label: code, hint }));

  const levels = LEVELS.get(name);
  return lastWord(levels ? [...resources, ...levels] : [...resources, ...otherNames, ...zones], typed);
}

/** The pages that need someone, and the fires. */
function openCodes({ needs, fires }: Overview): Map<string, string> {
  const pages = needs
    .filter(({ key }) => key.startsWith("page "))
    .map(({ title }): [string, string] => [title.split(" ", 1).join(), title.replace(/^\d+ /, "")]);
  return new Map([...pages, ...fires.map(({ code, name }): [string, string] => [String(code), name])]);
}

import { readdirSync } from "node:fs";
import { basename, join } from "node:path";
import { Liquid } from "liquidjs";
import type { Logger } from "pino";
import { messageOf, SetupError } from "../errors.ts";
import { shipped } from "../package-root.ts";
import { readTextFile } from "../text-file.ts";
import { suggestion } from "./names.ts";

export type Variables = Readonly<Record<string, unknown>>;

/** A text to be paged: the name of a file in `templates/`, and what fills it in. */
export interface Wording {
  readonly template: string;
  readonly variables: Variables;
  /** Variables that stay whole when the text must be shortened. */
  readonly neverCut?: readonly string[];
}

export interface Templates {
  render(template: string, variables: Variables): string;
}

export type TemplateSources = Record<string, string>;

/** Given to every template, beside the variables that its built-in version uses. */
const COMMON_VARIABLES = ["time", "code", "medium", "canReply", "centerName"];
const LIQUID_PROPERTIES = ["size", "first", "last", "length", "index", "index0", "rindex", "rindex0"];

/** Loads the built-in templates and a center's overrides, and refuses an override that cannot work. */
export function loadTemplates(overrides: TemplateSources, overrideFolder: string, logger: Logger): Templates {
  const builtIn = readBuiltIn();
  const standard = engine(builtIn);
  const custom = engine({ ...builtIn, ...overrides });

  const problems = Object.entries(overrides).flatMap(([name, source]) =>
    problemsOf(name, source, builtIn, custom).map((problem) => `${join(overrideFolder, name)}.liquid: ${problem}`),
  );
  if (problems.length > 0) throw new SetupError(problems);

  return {
    render(template, variables) {
      try {
        const text = String(custom.renderFileSync(template, variables)).trim();
        if (text) return text;
      } catch (error) {
        logger.error({ err: error, template }, "A template failed; using the built-in wording");
      }
      return String(standard.renderFileSync(template, variables)).trim();
    },
  };
}

function engine(templates: TemplateSources): Liquid {
  return new Liquid({
    templates,
    cache: true,
    strictVariables: true,
    strictFilters: true,
    jsTruthy: true,
    relativeReference: false,
    renderLimit: 1000,
  });
}

/** They are kept a folder to a procedure, and known by their file's name alone, as a center's overrides are. */
function readBuiltIn(): TemplateSources {
  const sources: TemplateSources = {};
  for (const folder of readdirSync(shipped("templates"), { withFileTypes: true }).filter((e) => e.isDirectory())) {
    for (const [name, source] of Object.entries(readFolder(shipped("templates", folder.name)))) {
      if (name in sources) throw new Error(`Two built-in templates are called ${name}`);
      sources[name] = source;
    }
  }
  return sources;
}

function readFolder(folder: string): TemplateSources {
  const files = readdirSync(folder).filter((file) => file.endsWith(".liquid"));
  return Object.fromEntries(
    files.map((file) => [basename(file, ".liquid"), readTextFile(join(folder, file)).trimEnd()]),
  );
}

function problemsOf(name: string, source: string, builtIn: TemplateSources, liquid: Liquid): string[] {
  const original = builtIn[name];
  if (original === undefined) return [`no template has this name.${suggestion(name, Object.keys(builtIn))}`];
  if (!source.trim()) return ["is empty. Delete it to use the built-in wording."];
  try {
    const properties = (text: string): string[] =>
      liquid.variableSegmentsSync(text).flatMap((path) => path.slice(1).filter((p) => typeof p === "string"));
    const variables = [...new Set([...liquid.globalVariablesSync(original), ...COMMON_VARIABLES])];
    const known = [...properties(original), ...LIQUID_PROPERTIES];
    return [
      ...liquid.globalVariablesSync(source).filter((used) => !variables.includes(used)),
      ...properties(source).filter((used) => !known.includes(used)),
    ].map((used) => `"${used}" is not one of its variables, which are ${variables.join(", ")}.`);
  } catch (error) {
    return [messageOf(error)];
  }
}

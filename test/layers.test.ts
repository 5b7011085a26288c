import { spawnSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { writeFolder } from "./support/files.ts";

/** A folder may import only those before it. One that is not listed comes last, so a new procedure needs no entry. */
const ORDER = {
  src: "kernel center places paging conversation procedures shells",
  "src/kernel": "wording store operations queue",
  "src/center": "files directory rota",
  "src/paging": "questions failures sending",
  "src/conversation": "vocabulary answers referrals",
  "src/procedures":
    "contract pages messages commands people call-outs smoke resources cad rotation duty rota incidents modes coverage webhooks",
  "src/procedures/rotation": "standing assignments roster offers orders availability",
  "src/procedures/cad": "layout proposal",
  "src/procedures/duty": "staffing night",
  "src/shells": "settings access upkeep health console http gateway cli",
  "src/shells/console": "views app",
  "src/shells/console/app": "parts map views",
};
const PROVIDERS = /^(adapters\/|twilio|@slack\/|discord\.js|nodemailer|smtp-server)/;

const IMPORTS = readdirSync("src", { recursive: true, encoding: "utf8" })
  .filter((name) => /\.tsx?$/.test(name))
  .map((name) => join("src", name))
  .flatMap((file) =>
    [...readFileSync(file, "utf8").matchAll(/\b(?:from |import\(?\s?|declare module )"([^"]+)"/g)].map(([, to]) => [
      file,
      to.startsWith(".") ? join(dirname(file), to) : to,
    ]),
  );

function isAllowed(file, imported) {
  if (PROVIDERS.test(imported)) return imported === "adapters/index.ts" && file.startsWith("src/shells/cli/");
  if (!imported.startsWith("src/")) return !imported.includes("fastify") || file.startsWith("src/shells/");
  const [own, other] = [dirname(file).split("/"), dirname(imported).split("/")];
  const fork = own.findIndex((folder, depth) => folder !== other[depth]);
  if (fork === -1 || fork === other.length) return true;
  const order = ORDER[own.slice(0, fork).join("/")]?.split(" ") ?? [];
  const rank = (folder) => (order.includes(folder) ? order.indexOf(folder) : order.length);
  return rank(other[fork]) < rank(own[fork]);
}

test("every import, even of a type, is of an earlier layer", () => {
  expect(IMPORTS.length).toBeGreaterThan(1000);
  expect(IMPORTS.filter(([file, imported]) => !isAllowed(file, imported))).toEqual([]);
});

// Tables and sections of the configuration are merged into one type, so they could be used without an import.
test("what lies under the procedures compiles without them", () => {
  const layers = ORDER.src.split(" ").slice(0, -2);
  const project = {
    extends: join(process.cwd(), "tsconfig.json"),
    compilerOptions: { noEmit: true, typeRoots: [join(process.cwd(), "node_modules/@types")] },
    include: layers.map((layer) => join(process.cwd(), "src", layer)),
  };
  const folder = writeFolder({ "tsconfig.json": JSON.stringify(project) });
  const { stdout, status } = spawnSync("node_modules/.bin/tsc", ["-p", folder], { encoding: "utf8" });
  expect({ stdout, status }).toEqual({ stdout: "", status: 0 });
});

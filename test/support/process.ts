import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";

export const MAIN = resolve("dist/src/shells/cli/main.js");

/** The built `toneout`, as a process of its own, with no environment but what it is given. */
export function startToneout(args, environment, { main = MAIN, ...options } = {}) {
  const child = spawn(process.execPath, [main, ...args], {
    env: { PATH: process.env.PATH, ...environment },
    ...options,
  });
  const exited = once(child, "close").then(([code]) => code);
  let output = "";
  for (const stream of [child.stdout, child.stderr]) {
    stream.setEncoding("utf8").on("data", (text) => {
      output += text;
    });
  }
  const isRunning = () => child.exitCode === null && child.signalCode === null;
  return {
    pid: child.pid,
    exited,
    isRunning,
    output: () => output,
    type: (line) => child.stdin.write(`${line}\n`),
    /** Waits for it to print something, and gives the match. */
    prints: (pattern) =>
      until(
        () => {
          const match = pattern.exec(output);
          if (!match && !isRunning()) throw new Error(`It exited without printing ${pattern}:\n${output}`);
          return match;
        },
        () => `it never printed ${pattern}:\n${output}`,
      ),
    signal(name) {
      child.kill(name);
      return exited;
    },
  };
}

export async function until(condition, complaint, timeoutMs = 45_000) {
  const deadline = Date.now() + timeoutMs;
  for (;;) {
    const result = await condition();
    if (result) return result;
    if (Date.now() > deadline) throw new Error(`Gave up waiting: ${complaint()}`);
    await sleep(20);
  }
}

/** The embedded server that is running on a data folder, if any. */
export function embeddedServer(dataDir) {
  const pidFile = join(dataDir, "postgres/data/postmaster.pid");
  if (!existsSync(pidFile)) return undefined;
  const [pid, , , port, , listensOn] = readFileSync(pidFile, "utf8").split("\n");
  const password = readFileSync(join(dataDir, "postgres/password"), "utf8");
  return { pid: Number(pid), listensOn, url: `postgres://toneout:${password}@127.0.0.1:${port}/postgres` };
}

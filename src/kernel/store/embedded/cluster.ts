import { execFile, spawn, spawnSync } from "node:child_process";
import { randomBytes } from "node:crypto";
import {
  chownSync,
  closeSync,
  existsSync,
  mkdtempSync,
  openSync,
  readFileSync,
  readlinkSync,
  realpathSync,
  renameSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";
import { SetupError } from "../../errors.ts";
import { type Installation, MAJOR } from "./installation.ts";

const USER = "toneout";

/** One PostgreSQL data folder, and the server process that may be running on it. */
export class Cluster {
  readonly logFile: string;
  readonly #installation: Installation;
  readonly #data: string;
  readonly #passwordFile: string;

  constructor(installation: Installation) {
    this.#installation = installation;
    this.#data = join(installation.home, "data");
    this.#passwordFile = join(installation.home, "password");
    this.logFile = join(installation.home, "server.log");
  }

  url(port: number): string {
    return `postgres://${USER}:${readFileSync(this.#passwordFile, "utf8").trim()}@127.0.0.1:${port}/postgres`;
  }

  /** Made aside and then renamed, so that a kill in the middle leaves no half-made cluster. */
  async createIfMissing(): Promise<void> {
    if (existsSync(this.#data)) return this.#refuseOtherVersion();
    const { home, account } = this.#installation;
    const partial = mkdtempSync(join(home, "new-"));
    writeFileSync(this.#passwordFile, randomBytes(24).toString("hex"), { mode: 0o600 });
    if (account) for (const path of [home, partial, this.#passwordFile]) chownSync(path, account.uid, account.gid);
    await this.#run("initdb", [
      `--pgdata=${partial}`,
      `--username=${USER}`,
      `--pwfile=${this.#passwordFile}`,
      "--auth=scram-sha-256",
      "--encoding=UTF8",
      "--locale=C",
    ]);
    renameSync(partial, this.#data);
  }

  /** The port of a server that is alive on this folder, such as one that a killed gateway left behind. */
  runningPort(): number | undefined {
    const [pid, , , port] = readIfThere(join(this.#data, "postmaster.pid")).split("\n").map(Number);
    return pid && port && isServing(pid, this.#data) ? port : undefined;
  }

  /** In a process group of its own, so that Ctrl-C reaches Toneout alone. Resolves when the server exits. */
  launch(port: number): Promise<void> {
    const { bin, home, account } = this.#installation;
    // PostgreSQL takes a zombie, or any other process that has inherited the process id, for a live server.
    if (this.runningPort() === undefined) rmSync(join(this.#data, "postmaster.pid"), { force: true });
    const log = openSync(this.logFile, "w", 0o600);
    const settings = ["listen_addresses=127.0.0.1", "unix_socket_directories=", "jit=off"];
    const server = spawn(
      join(bin, "postgres"),
      ["-D", this.#data, "-p", String(port), ...settings.flatMap((setting) => ["-c", setting])],
      { ...account, cwd: home, env: bareEnvironment(), detached: true, stdio: ["ignore", log, log] },
    );
    closeSync(log);
    server.unref();
    return new Promise((resolve) => server.once("exit", () => resolve()).once("error", () => resolve()));
  }

  async stop(): Promise<void> {
    if (this.runningPort() !== undefined) await this.#run("pg_ctl", ["stop", "-D", this.#data, "-m", "fast"]);
  }

  #refuseOtherVersion(): void {
    const { home } = this.#installation;
    const written = readIfThere(join(this.#data, "PG_VERSION")).trim();
    if (!written || written === MAJOR) return;
    throw new SetupError([
      `The data in ${home} was written by PostgreSQL ${written}, which this Toneout's PostgreSQL ${MAJOR} cannot open. Nothing was changed.`,
      `With the Toneout that wrote it, run "toneout backup FILE". Then, with this one, set TONEOUT_DATA_DIR to a new folder and run "toneout restore FILE".`,
      `Or run a PostgreSQL ${written} of your own on ${this.#data}, and set DATABASE_URL to it.`,
    ]);
  }

  async #run(program: string, args: string[]): Promise<void> {
    const { bin, home, account } = this.#installation;
    await promisify(execFile)(join(bin, program), args, { ...account, cwd: home, env: bareEnvironment() });
  }
}

/** The server may run under another account, which has no business with the providers' credentials. */
function bareEnvironment(): NodeJS.ProcessEnv {
  return { PATH: process.env.PATH, SystemRoot: process.env.SystemRoot, LC_ALL: "C" };
}

/** After a reboot, the id in a stale postmaster.pid may be any process's, another PostgreSQL's among them. */
function isServing(pid: number, data: string): boolean {
  if (process.platform === "linux") {
    if (!/^\d+ \(postgres\) [^ZX]/.test(readIfThere(`/proc/${pid}/stat`))) return false;
    try {
      // A server works in its data folder, even if that has since been moved.
      return readlinkSync(`/proc/${pid}/cwd`) === realpathSync(data);
    } catch {
      return readIfThere(`/proc/${pid}/cmdline`).split("\0").includes(data);
    }
  }
  const { stdout, error } = spawnSync("ps", ["-ww", "-o", "args=", "-p", String(pid)], { encoding: "utf8" });
  if (!error) return stdout.includes(`-D ${data} `);
  try {
    return process.kill(pid, 0);
  } catch {
    return false;
  }
}

function readIfThere(path: string): string {
  try {
    return readFileSync(path, "utf8");
  } catch {
    return "";
  }
}

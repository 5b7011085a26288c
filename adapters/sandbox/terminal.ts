import { createInterface } from "node:readline";

/** Obeys each line typed, and prints above the prompt without disturbing what is half typed. */
export function openTerminal(obey: (line: string) => Promise<string>): { say(text: string): void; close(): void } {
  const lines = createInterface({ input: process.stdin, output: process.stdin.isTTY ? process.stdout : undefined });
  let prompting = Boolean(process.stdin.isTTY && process.stdout.isTTY);
  const say = (text: string): void => {
    if (text) process.stdout.write(`${prompting ? "\r\x1b[K" : ""}${text}\n\n`);
    if (prompting) lines.prompt(true);
  };
  lines.on("SIGINT", () => process.emit("SIGINT", "SIGINT"));
  lines.on("close", () => {
    prompting = false;
  });
  void (async () => {
    for await (const line of lines) say(line.trim() ? await obey(line) : "");
  })();
  return { say, close: () => lines.close() };
}

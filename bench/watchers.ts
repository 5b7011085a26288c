// Asks of a gateway what consoles on their home view do, without drawing it. It runs in a process of its own.
import { Agent, get } from "node:http";

const [url] = process.argv.slice(2);
let watching: string[] = [];
const agent = new Agent({ keepAlive: true });

const ask = (path: string, cookie: string, beat = "") =>
  new Promise<Buffer>((resolve, reject) => {
    get(`${url}/console/api/${path}`, { agent, headers: { cookie, "x-toneout-beat": beat } }, (response) => {
      const chunks = [];
      response.on("data", (chunk) => chunks.push(chunk));
      response.on("end", () =>
        response.statusCode === 200
          ? resolve(Buffer.concat(chunks))
          : reject(new Error(`${path}: ${response.statusCode}`)),
      );
    }).on("error", reject);
  });

async function watch(cookie: string, cookies: string[]) {
  for (let shown = ""; cookies === watching; ) {
    const { version } = JSON.parse(String(await ask("live", cookie)));
    if (version !== shown && cookies === watching)
      for (const view of ["overview", "board", "notices"]) void ask(`views/${view}?`, cookie, version);
    shown = version;
  }
}

process.on("message", (cookies: string[]) => {
  watching = cookies;
  for (const cookie of cookies) void watch(cookie, cookies);
});
process.on("disconnect", () => process.exit());
process.send("ready");

import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { stringify } from "yaml";
import { freePort } from "../src/kernel/free-port.ts";
import { until } from "../test/support/process.ts";

const PROGRAM = "prometheus-alertmanager";

/** Alertmanager with one webhook per recipient, or undefined where it is not installed. */
export async function startAlertmanager(folder: string, sinkUrl: string, sizes: number[]) {
  if (spawnSync(PROGRAM, ["--version"]).status !== 0) return undefined;
  const webhooks = (size) =>
    Array.from({ length: size }, (_, i) => ({ url: `${sinkUrl}/${i}`, send_resolved: false }));
  const config = {
    route: {
      receiver: "nobody",
      group_by: ["alertname"],
      group_wait: "0s",
      group_interval: "1h",
      routes: sizes.map((size) => ({ receiver: `crew${size}`, matchers: [`size="${size}"`] })),
    },
    receivers: [
      { name: "nobody" },
      ...sizes.map((size) => ({ name: `crew${size}`, webhook_configs: webhooks(size) })),
    ],
  };
  const file = join(folder, "alertmanager.yaml");
  writeFileSync(file, stringify(config));

  const address = `127.0.0.1:${await freePort()}`;
  const flags = [
    `--config.file=${file}`,
    `--storage.path=${join(folder, "alertmanager")}`,
    `--web.listen-address=${address}`,
  ];
  const server = spawn(PROGRAM, [...flags, "--cluster.listen-address="], { stdio: "ignore" });
  await until(
    () =>
      fetch(`http://${address}/-/ready`).then(
        ({ ok }) => ok,
        () => false,
      ),
    () => "Alertmanager did not start",
  );
  return {
    page: (size: number, mark: string) =>
      fetch(`http://${address}/api/v2/alerts`, {
        method: "POST",
        headers: { "content-type": "application/json" },
        body: JSON.stringify([{ labels: { alertname: mark, size: String(size) } }]),
      }),
    stop: () => server.kill() && once(server, "exit"),
  };
}

import { spawnSync } from "node:child_process";

export const hasSnppServer = spawnSync("perl", ["-MNet::SNPP::Server", "-e1"]).status === 0;

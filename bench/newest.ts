// npm run bench:newest -- [the options of main.ts]. Runs the benchmark on the newest Node, which the
// platform tests pin.
import { spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { sideInstall } from "./side-install.js";

const RUNTIMES = "test/platforms/runtimes";

if (!sideInstall(RUNTIMES)) throw new Error(`${RUNTIMES} does not install here`);
const { status, error } = spawnSync(
  `${RUNTIMES}/node_modules/.bin/node`,
  [fileURLToPath(new URL("main.js", import.meta.url)), ...process.argv.slice(2)],
  { stdio: "inherit" },
);
if (error) throw error;
process.exitCode = status ?? 1;

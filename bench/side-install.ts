import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";

/** Installs one of the packages under `bench` on first use, and returns whether it is there. */
export function sideInstall(folder: string): boolean {
  if (existsSync(`${folder}/node_modules`)) return true;
  console.error(`Installing ${folder}`);
  return spawnSync("npm ci", { cwd: folder, shell: true, stdio: "ignore" }).status === 0;
}

import { execFileSync } from "node:child_process";

/** Runs a module in a fresh Node process, with the package at hand, and parses what it prints. */
export function runInNode(body, flags = [], before = "") {
  const source = `${before}
    const { t, define } = await import("typetape");
    const { json } = await import("typetape/json");
    const { plain } = await import("typetape/plain");
    ${body}`;
  const output = execFileSync(process.execPath, [...flags, "--input-type=module", "-e", source], {
    encoding: "utf8",
  });
  return JSON.parse(output);
}

// Compilers lower standard decorators in different ways, and a constructor runs what they leave.
import { readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { basename, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { sideInstall } from "../side-install.js";

interface Swc {
  transformSync(source: string, options: object): { code: string };
}

export const COMPILERS = ["tsc", "esbuild", "SWC"] as const;
export type Compiler = (typeof COMPILERS)[number];

async function byEsbuild(source: string, experimentalDecorators: boolean): Promise<string> {
  const { transform, stop } = await import("esbuild");
  const tsconfigRaw = { compilerOptions: { experimentalDecorators, target: "es2022" } };
  const { code } = await transform(source, {
    loader: "ts",
    target: "es2022",
    keepNames: true,
    tsconfigRaw,
  });
  await stop();
  return code;
}

function bySwc(source: string): string {
  if (!sideInstall("bench/swc")) throw new Error("SWC does not install here");
  const swc: Swc = createRequire(resolve("bench/swc/package.json"))("@swc/core");
  const jsc = {
    target: "es2022",
    parser: { syntax: "typescript", decorators: true },
    // Under "2023-11", the helper that SWC 1.16 inlines throws for `#private` members.
    transform: { decoratorVersion: "2022-03" },
  };
  return swc.transformSync(source, { jsc, swcrc: false }).code;
}

/** Imports a TypeScript file that imports only typetape. tsc has built those under `bench` already. */
export async function importBy<Module>(
  compiler: Compiler,
  file: string,
  experimentalDecorators = false,
): Promise<Module> {
  let output = `build/${file.replace(/ts$/, "js")}`;
  if (compiler !== "tsc") {
    const source = readFileSync(file, "utf8");
    output = `build/bench/features/compiled/${basename(file, ".ts")}.${compiler}.js`;
    writeFileSync(
      output,
      compiler === "SWC" ? bySwc(source) : await byEsbuild(source, experimentalDecorators),
    );
  }
  return import(pathToFileURL(output).href);
}

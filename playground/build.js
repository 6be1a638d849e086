// npm run playground:build -- [FOLDER]. Writes the page as static files, which refer to each other by relative paths.
import { copyFile } from "node:fs/promises";
import { join, resolve } from "node:path";
import { build } from "esbuild";
import { BUNDLE } from "./bundle.js";

const folder = resolve(process.argv[2] ?? "build/playground");
await build({ ...BUNDLE, outdir: join(folder, "bundle") });
for (const name of ["index.html", "style.css"])
  await copyFile(new URL(name, import.meta.url), join(folder, name));
console.log(`The playground is in ${folder}`);

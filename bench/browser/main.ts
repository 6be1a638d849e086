// npm run bench:browser
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { build } from "esbuild";
import type { Browser } from "playwright-core";
import type { Timing } from "../measure.js";
import { formatTime, printTable } from "../table.js";
import { SECOND } from "../workloads/second.js";

interface Chromium {
  launch(): Promise<Browser>;
  serve(
    files: Record<string, string | Uint8Array>,
    headers: Record<string, string>,
  ): Promise<string>;
}

const { launch, serve }: Chromium = await import(
  pathToFileURL(resolve("scripts/chromium.js")).href
);
const main = SECOND.filter(({ isInMean }) => isInMean);
const { outputFiles } = await build({
  entryPoints: ["build/bench/browser/page.js"],
  bundle: true,
  minify: true,
  format: "esm",
  write: false,
});
const files = {
  "/": '<!doctype html><meta charset="utf-8"><script type="module" src="/page.js"></script>',
  "/page.js": outputFiles[0].text,
  ...Object.fromEntries(main.map(({ name, documents }) => [`/${name}`, documents()[0]])),
};

const browser = await launch();
const page = await browser.newPage();
// An isolated page has a finer clock.
await page.goto(
  await serve(files, {
    "cross-origin-opener-policy": "same-origin",
    "cross-origin-embedder-policy": "require-corp",
  }),
);
const results: Record<string, Timing>[] = [];
for (const { name } of main) results.push(await page.evaluate(`compare(${JSON.stringify(name)})`));

const OURS = ["typetape", "no eval"];
const ratio = (times: Record<string, Timing>, name: string): number =>
  times["built-in"].time / times[name].time;
const mean = (name: string): number =>
  results.reduce((product, times) => product * ratio(times, name), 1) ** (1 / results.length);
printTable(
  `Chromium ${browser.version()}, decode bytes: times as fast as \`JSON.parse\` with \`TextDecoder\``,
  ["", "built-in", ...OURS, "spread"],
  [
    ...results.map((times, index) => [
      main[index].name,
      formatTime(times["built-in"].time),
      ...OURS.map((name) => ratio(times, name).toFixed(2)),
      `${Math.round(100 * times.typetape.spread)}%`,
    ]),
    [`geometric mean of ${results.length}`, "", ...OURS.map((name) => mean(name).toFixed(2)), ""],
  ],
);
await browser.close();

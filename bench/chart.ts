// npm run bench:chart. Draws docs/speed.svg from the results files beside it.
import { readFileSync, writeFileSync } from "node:fs";
import type { Operation } from "./contenders.js";
import { meanRatio, type Result } from "./report.js";

const RUNS = [
  ["docs/results/node-20.json", "#2a6fbb"],
  ["docs/results/node-newest.json", "#d9822b"],
] as const;
const BARS: readonly (readonly [Operation, string])[] = [
  ["decode bytes", "Decode bytes"],
  ["decode text", "Decode text"],
  ["encode", "Encode to bytes"],
  ["stringify", "Stringify"],
];
/** In pixels. */
const [WIDTH, LEFT, RIGHT, TOP, BAR, GROUP] = [640, 130, 56, 64, 16, 48];

const runs = RUNS.map(([file, colour]) => {
  const { versions, results }: { versions: { node: string }; results: Result[] } = JSON.parse(
    readFileSync(file, "utf8"),
  );
  const main = results.filter(({ isMain }) => isMain).map(({ timings }) => timings);
  return {
    colour,
    name: `Node ${versions.node}`,
    ratios: BARS.map(([operation]) => meanRatio(main, operation, "typetape")),
  };
});
const unit = Math.floor((WIDTH - LEFT - RIGHT) / Math.max(...runs.flatMap(({ ratios }) => ratios)));
const bottom = TOP + GROUP * BARS.length;
const title = "JSON: times as fast as the built-in, geometric mean of five workloads";

const parts = [
  `<title>${title}</title>`,
  `<rect width="${WIDTH}" height="${bottom + 24}" fill="#fff"/>`,
  `<text x="12" y="22" font-weight="bold">${title}</text>`,
  ...BARS.map(
    ([, label], row) =>
      `<text x="${LEFT - 10}" y="${TOP + GROUP * row + BAR + 5}" text-anchor="end">${label}</text>`,
  ),
  ...runs.flatMap(({ colour, name, ratios }, index) => [
    `<rect x="${LEFT + 140 * index}" y="36" width="12" height="12" fill="${colour}"/>`,
    `<text x="${LEFT + 140 * index + 18}" y="47">${name}</text>`,
    ...ratios.flatMap((ratio, row) => {
      const [y, width] = [TOP + GROUP * row + (BAR + 2) * index, Math.round(unit * ratio)];
      return [
        `<rect x="${LEFT}" y="${y}" width="${width}" height="${BAR}" fill="${colour}"/>`,
        `<text x="${LEFT + Math.max(width, unit) + 6}" y="${y + 13}">${ratio.toFixed(1)}×</text>`,
      ];
    }),
  ]),
  `<path d="M${LEFT + unit} ${TOP - 6}V${bottom - 4}" stroke="#222" stroke-dasharray="3 3"/>`,
  `<text x="${LEFT + unit}" y="${bottom + 12}" text-anchor="middle">built-in</text>`,
];
writeFileSync(
  "docs/speed.svg",
  `<svg xmlns="http://www.w3.org/2000/svg" width="${WIDTH}" height="${bottom + 24}" font-family="sans-serif" font-size="13" fill="#222">\n${parts.join("\n")}\n</svg>\n`,
);

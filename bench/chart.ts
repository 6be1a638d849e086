// npm run bench:chart -- [RESULTS] [SVG]. Draws the main set's run on the newest Node.
import { writeFileSync } from "node:fs";
import type { Operation } from "./json/operations.js";
import { geometricMean, loadRun, speed } from "./results.js";

const [input = "docs/results/node-newest.json", output = "docs/speed.svg"] = process.argv.slice(2);

const BARS: readonly (readonly [Operation, string])[] = [
  ["decode bytes", "Decode bytes"],
  ["decode text", "Decode text"],
  ["encode", "Encode to bytes"],
  ["encodeInto", "Encode into a buffer"],
  ["stringify", "Stringify"],
];
/** In pixels. */
const [WIDTH, LEFT, RIGHT, TOP, BAR, ROW] = [640, 150, 130, 62, 20, 34];

const { versions, rows } = loadRun(input);
const workloads = rows.filter(({ set, isInMean }) => set === "main" && isInMean);
const bars = BARS.map(([operation, label]) => {
  const ratios = workloads.map(({ races }) => speed(races[operation]));
  const mean = geometricMean(ratios);
  if (Number.isNaN(mean)) throw new Error(`${input} lacks "${operation}" for the main set`);
  return { label, mean, worst: Math.min(...ratios), best: Math.max(...ratios) };
});
const unit = (WIDTH - LEFT - RIGHT) / Math.max(1, ...bars.map(({ best }) => best));
const x = (ratio: number): number => LEFT + Math.round(unit * ratio);
const bottom = TOP + ROW * bars.length;
const title = `JSON on Node ${versions.node}: times as fast as the built-in`;

const parts = [
  `<title>${title}</title>`,
  `<rect width="${WIDTH}" height="${bottom + 24}" fill="#fff"/>`,
  `<text x="12" y="22" font-weight="bold">${title}</text>`,
  `<text x="12" y="42" fill="#555">Bars: the geometric mean of ${workloads.length} workloads. Lines: from the worst to the best.</text>`,
  ...bars.flatMap(({ label, mean, worst, best }, row) => {
    const middle = TOP + ROW * row + BAR / 2;
    const range = `${worst.toFixed(1)} to ${best.toFixed(1)}`;
    return [
      `<text x="${LEFT - 10}" y="${middle + 5}" text-anchor="end">${label}</text>`,
      `<rect x="${LEFT}" y="${middle - BAR / 2}" width="${x(mean) - LEFT}" height="${BAR}" fill="#7fb0e6"/>`,
      `<path d="M${x(worst)} ${middle - 5}v10m0 -5H${x(best)}m0 -5v10" stroke="#222" fill="none"/>`,
      `<text x="${x(Math.max(best, 1)) + 8}" y="${middle + 5}"><tspan font-weight="bold">${mean.toFixed(1)}×</tspan> (${range})</text>`,
    ];
  }),
  `<path d="M${x(1)} ${TOP - 6}V${bottom - 4}" stroke="#222" stroke-dasharray="3 3"/>`,
  `<text x="${x(1)}" y="${bottom + 12}" text-anchor="middle">built-in</text>`,
];
writeFileSync(
  output,
  `<svg xmlns="http://www.w3.org/2000/svg" width="${WIDTH}" height="${bottom + 24}" font-family="sans-serif" font-size="13" fill="#222">\n${parts.join("\n")}\n</svg>\n`,
);

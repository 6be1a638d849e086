// npm run fuzz -- [--inputs N] [--only FORMAT] [--seed N]. By default each format gets 10 million inputs.
// They run in short processes, since described classes are kept for good; every tenth has bounds assertions.
import { execFile, execFileSync } from "node:child_process";
import { availableParallelism } from "node:os";
import { parseArgs, promisify } from "node:util";
import { build } from "esbuild";

const { values: options } = parseArgs({
  options: {
    inputs: { type: "string", default: "10000000" },
    only: { type: "string", default: "" },
    seed: { type: "string", default: "1" },
  },
});
const inputs = Number(options.inputs);
const formats = ["json", "msgpack", "xml", "csv"].filter((name) => name.includes(options.only));
if (formats.length === 0 || !(inputs >= 2) || !Number.isInteger(Number(options.seed))) {
  console.error("--inputs and --seed take numbers, and --only json, msgpack, xml or csv");
  process.exit(2);
}
const share = Math.min(inputs / 2, 100_000);

execFileSync(process.execPath, ["scripts/build-wasm.js", "--checked"], { stdio: "inherit" });
await build({
  entryPoints: ["test/fuzz/main.js"],
  outfile: "build/fuzz/main.js",
  bundle: true,
  format: "esm",
  platform: "node",
  target: "es2022",
  packages: "external",
  external: ["../../dist/*"],
});

for (const format of formats) {
  const total = { inputs: 0, checked: 0, read: 0, findings: 0 };
  let runs = 0;
  const work = async () => {
    while (total.inputs < inputs) {
      const isChecked = runs % 10 === 1;
      const args = [
        "build/fuzz/main.js",
        format,
        share,
        Number(options.seed) * 1000 + runs++,
        isChecked ? "checked" : "shipped",
      ];
      total.inputs += share;
      total.checked += isChecked ? share : 0;
      try {
        const { stdout } = await promisify(execFile)(process.execPath, args);
        total.read += Number(stdout);
      } catch ({ message }) {
        console.error(message);
        total.findings++;
        process.exitCode = 1;
      }
    }
  };
  await Promise.all(Array.from({ length: availableParallelism() }, work));
  console.log(
    `${format}: ${total.inputs} inputs, ${total.checked} with bounds assertions, ${total.read} read, ${total.findings} cut short by a finding`,
  );
}

// The cost of crossing into Wasm and back, with no work done there: as-bind against our marshalling.
import assert from "node:assert/strict";
import { execSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { resolve } from "node:path";
import { stringAccess } from "../src/wasm/strings.js";
import { TEXT_PIECE } from "../src/wasm/tape.js";
import { measure } from "./measure.js";
import { sideInstall } from "./side-install.js";
import { formatTime, printTable } from "./table.js";
import { SECOND } from "./workloads/second.js";

interface Echo {
  echoText(text: string): string;
  echoBytes(bytes: Uint8Array): Uint8Array;
}

function throughAsBind(): Echo {
  execSync("npm run -s build", { cwd: "bench/boundary" });
  const asBind = createRequire(resolve("bench/boundary/package.json"))(
    "as-bind/dist/as-bind.cjs.js",
  );
  const { echoText, echoBytes }: Echo = asBind.instantiateSync(
    readFileSync("build/wasm/bound.wasm"),
    {},
  ).exports;
  // It returns a view of Wasm memory, which the next call may overwrite.
  return { echoText, echoBytes: (bytes) => echoBytes(bytes).slice() };
}

function throughOurs(): Echo {
  execSync("asc bench/boundary/assembly/raw.ts --initialMemory 256 --outFile build/wasm/raw.wasm");
  const { exports } = new WebAssembly.Instance(
    new WebAssembly.Module(readFileSync("build/wasm/raw.wasm")),
  );
  const echo = exports.echo as (start: number, size: number) => number;
  const { buffer } = exports.memory as WebAssembly.Memory;
  const memory = new Uint8Array(buffer);
  const strings = stringAccess(buffer);
  return {
    echoText(text) {
      strings.writeUtf16(text, 0);
      const end = echo(0, 2 * text.length);
      let result = "";
      for (let at = 0; at < end; at += 2 * TEXT_PIECE)
        result += strings.readUtf16(at, Math.min(at + 2 * TEXT_PIECE, end));
      return result;
    },
    echoBytes(bytes) {
      memory.set(bytes, 0);
      return memory.slice(0, echo(0, bytes.length));
    },
  };
}

if (!sideInstall("bench/boundary")) throw new Error("as-bind does not install here");
const bound = throughAsBind();
const ours = throughOurs();
const rows = SECOND.filter(({ isInMean }) => isInMean).map(({ name, documents }) => {
  const bytes = new Uint8Array(documents()[0]);
  const text = new TextDecoder().decode(bytes);
  for (const each of [bound, ours]) {
    assert.equal(each.echoText(text), text);
    assert.deepEqual(each.echoBytes(bytes), bytes);
  }
  const tasks = {
    boundText: () => bound.echoText(text),
    ourText: () => ours.echoText(text),
    boundBytes: () => bound.echoBytes(bytes),
    ourBytes: () => ours.echoBytes(bytes),
    parse: () => JSON.parse(text),
  };
  return [
    name,
    ...Object.values(measure(tasks, { rounds: 15, time: 50 })).map(({ time }) => formatTime(time)),
  ];
});
printTable(
  "Into Wasm and back",
  ["", "text, as-bind", "text, ours", "bytes, as-bind", "bytes, ours", "JSON.parse(text)"],
  rows,
);

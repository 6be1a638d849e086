// npm run example:piscina
import assert from "node:assert/strict";
import { availableParallelism } from "node:os";
import { Piscina } from "piscina";
import { splitFile } from "typetape/node";
import { sampleFile, singlePass, sum } from "./sales.js";

const path = await sampleFile(500_000);
const pool = new Piscina({ filename: new URL("sales.js", import.meta.url).href });

// More ranges than threads even out their speeds.
const ranges = await splitFile(path, 4 * availableParallelism());
const totals = sum(await Promise.all(ranges.map((range) => pool.run({ path, range }))));
await pool.destroy();

assert.deepEqual(totals, await singlePass(path));
console.log(`${ranges.length} ranges give the totals of a single pass:`, totals);

// npm run bench:print -- FILE [FILE]. Prints saved runs; the figures of several stand side by side.
import { printRuns } from "./report/index.js";
import { loadRun } from "./results.js";

const files = process.argv.slice(2);
if (files.length === 0) throw new Error("Name a file that `npm run bench -- --json FILE` wrote");
printRuns(files.map(loadRun));

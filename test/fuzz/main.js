// Run as a process of its own by scripts/fuzz.js. Arguments: the format, the number of inputs, the seed, "checked".
import { useCheckedModules } from "./checked.js";
import { fuzz, writeShortest } from "./fuzz.js";

const [name, inputs, seed, build] = process.argv.slice(2);
const isChecked = build === "checked";
if (isChecked) {
  useCheckedModules();
  writeShortest(name);
}
// Most inputs are refused, and a stack trace would be most of their cost.
Error.stackTraceLimit = 0;
console.log(await fuzz(name, { inputs: Number(inputs), seed: Number(seed), isChecked }));

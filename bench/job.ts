// Run as a process of its own: measures one workload, and prints the result as JSON.
// Arguments: the set, the workload, and the settings as JSON.
import { SETS } from "./sets.js";

const [set, name, settings] = process.argv.slice(2);
const jobs = await SETS[set]();
console.log(JSON.stringify(await jobs[name](JSON.parse(settings))));

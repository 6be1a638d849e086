// npm run playground -- [PORT]. Serves the page on the loopback address, by default on a free port.
import { context } from "esbuild";
import { BUNDLE } from "./bundle.js";

const page = await context({ ...BUNDLE, outdir: "playground/bundle", write: false });
const port = process.argv[2] === undefined ? undefined : Number(process.argv[2]);
const served = await page.serve({ host: "127.0.0.1", servedir: "playground", port });
console.log(`The playground is at http://127.0.0.1:${served.port}/`);

// Headless Chromium, and pages for it on the loopback address. The tests and the benchmark share this.
import { once } from "node:events";
import { existsSync } from "node:fs";
import { createServer } from "node:http";
import { delimiter, extname, join } from "node:path";
import { chromium } from "playwright-core";

const TYPES = { ".js": "text/javascript", ".html": "text/html", "": "text/html" };

/** The browser is the one that CHROMIUM names, or else one on the PATH. */
export function launch(args = []) {
  const onPath = (process.env.PATH ?? "")
    .split(delimiter)
    .flatMap((folder) =>
      ["chromium", "chromium-browser", "google-chrome"].map((name) => join(folder, name)),
    );
  const executablePath = process.env.CHROMIUM ?? onPath.find(existsSync);
  if (!executablePath) throw new Error("Install Chromium, or set CHROMIUM to its path");
  return chromium.launch({ executablePath, args });
}

/** Serves contents by their paths, and returns the address. The server does not keep the process alive. */
export async function serve(files, headers = {}) {
  const server = createServer(({ url }, response) => {
    response.writeHead(url in files ? 200 : 404, {
      "content-type": TYPES[extname(url)] ?? "application/octet-stream",
      ...headers,
    });
    response.end(files[url]);
  });
  await once(server.listen(0, "127.0.0.1").unref(), "listening");
  return `http://127.0.0.1:${server.address().port}/`;
}

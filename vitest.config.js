import { transform } from "esbuild";
import { defineConfig } from "vitest/config";

/** Vite leaves standard decorators as they are, which Node cannot parse. */
const lowerDecorators = {
  name: "lower-decorators",
  enforce: "pre",
  transform: (code, id) =>
    id.endsWith(".ts")
      ? transform(code, { loader: "ts", target: "es2022", sourcemap: true, sourcefile: id })
      : null,
};

export default defineConfig({
  plugins: [lowerDecorators],
  test: {
    include: ["test/**/*.test.ts"],
    exclude: ["test/platforms/**"],
    testTimeout: 60_000,
    // The tests import the built package by its name, as users do.
    server: { deps: { external: [/\/(dist|build)\//] } },
  },
});

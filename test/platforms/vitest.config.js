import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["test/platforms/*.test.ts"],
    globalSetup: "test/platforms/toolchains/setup.js",
    testTimeout: 300_000,
    hookTimeout: 300_000,
  },
});

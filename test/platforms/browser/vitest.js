// Stands in for "vitest" in a browser: its own runner and matchers, without the part that needs Node.
import {
  ASYMMETRIC_MATCHERS_OBJECT,
  customMatchers,
  GLOBAL_EXPECT,
  JestAsymmetricMatchers,
  JestChaiExpect,
  JestExtend,
  setState,
} from "@vitest/expect";
import { startTests } from "@vitest/runner";
import * as chai from "chai";

export { beforeEach, describe, test } from "@vitest/runner";

for (const plugin of [JestExtend, JestChaiExpect, JestAsymmetricMatchers]) chai.use(plugin);
export const expect = Object.assign(
  (value, message) => chai.expect(value, message),
  chai.expect,
  globalThis[ASYMMETRIC_MATCHERS_OBJECT],
);
setState({ assertionCalls: 0 }, expect);
globalThis[GLOBAL_EXPECT] = expect;
chai.expect.extend(expect, customMatchers);

const testsIn = (task) =>
  task.tasks ? [...(task.result?.errors ? [task] : []), ...task.tasks.flatMap(testsIn)] : [task];

/** `files` has a function that imports each. */
export async function runFiles(files) {
  const config = {
    root: "/",
    setupFiles: [],
    sequence: { hooks: "stack" },
    maxConcurrency: 1,
    testTimeout: 120_000,
    hookTimeout: 120_000,
    retry: 0,
    // The lists of what is skipped are snapshots, which only Node has.
    testNamePattern: /^(?!.*what has no form here)/,
  };
  const tests = (
    await startTests(Object.keys(files), { config, importFile: (name) => files[name]() })
  ).flatMap(testsIn);
  return {
    passed: tests.filter(({ result }) => result?.state === "pass").length,
    failures: tests
      .filter(({ result }) => result?.state === "fail")
      .map(({ suite, name, result }) => `${suite?.name}: ${name}: ${result.errors[0].message}`),
  };
}

import { Status } from "../../src/wasm/layout";
import { fail } from "../memory";
import { takeText } from "../tape/spans";

/** Makes the string the current text. `at` is where its header starts. @inline */
export function readText(p: usize, size: usize, at: usize): void {
  if (!takeText(p, p + size)) fail(Status.BadUtf8, at);
}

// The exports of the JSON module. src/wasm/core.ts declares them for TypeScript.
import { Address, ReadFlag, Status } from "../../src/wasm/layout";
import { fail } from "../memory";
import { beginRead, endRead, inputEnd } from "../tape/reading";
import { beginOutput, beginWrite, endWrite } from "../tape/writing";
import { indent } from "./indent";
import { skipSpace } from "./punctuation";
import { readValue } from "./read";
import { blankExtensions } from "./relax";
import { forgetSkips } from "./skip";
import { writeValue } from "./write";

export { utf16ToUtf8 } from "../text/unicode";

export function staticEnd(): usize {
  return __heap_base;
}

export function read(
  root: usize,
  input: usize,
  size: usize,
  flags: i32,
  maxDepth: i32,
  maxTape: f64,
): u32 {
  beginRead(input, size, flags, maxDepth, maxTape);
  forgetSkips();
  if (flags & (ReadFlag.Comments | ReadFlag.TrailingCommas)) blankExtensions(input, inputEnd);
  const end = skipSpace(readValue(root, Address.Root, skipSpace(input)));
  if (end !== inputEnd) fail(Status.ExpectedEnd, end);
  return endRead();
}

/** `settings` holds the length of one level of indentation, in a byte, and then its characters. */
export function write(
  root: usize,
  settings: usize,
  text: usize,
  units: usize,
  flags: i32,
  maxBytes: usize,
): usize {
  const start = beginWrite(text, units, flags, maxBytes);
  const end = writeValue(root, Address.Root, start);
  const indentLength = load<u8>(settings);
  return endWrite(
    indentLength ? indent(start, end, settings + 1, indentLength, beginOutput(end)) : end,
  );
}

// The exports of the JSON module. src/wasm/exports.ts declares them for TypeScript.
import { Address, ReadFlag, Status } from "../../src/wasm/layout";
import { fail } from "../memory";
import { forgetSkips, lookAheadSize } from "../tape/look-ahead";
import { beginRead, endRead, hasReadFlag, inputEnd, readEach } from "../tape/reading";
import { beginOutput, beginWrite, endWrite } from "../tape/writing";
import { skipSpace } from "../text/space";
import { indent } from "./indent";
import { readValue } from "./read";
import { blankExtensions } from "./relax";
import { TABLE_BYTES_PER_BYTE } from "./skip";
import { narrowUnits } from "./units";
import { writeValue } from "./write";

export { staticEnd } from "../memory";
export { utf16ToUtf8, widen } from "../text/unicode";

function readDocument(root: usize, slot: usize, start: usize): void {
  forgetSkips();
  if (hasReadFlag(ReadFlag.Comments | ReadFlag.TrailingCommas)) blankExtensions(start, inputEnd);
  const end = skipSpace(readValue(root, slot, skipSpace(start)));
  if (end !== inputEnd) fail(Status.ExpectedEnd, end);
}

export function read(
  root: usize,
  input: usize,
  size: usize,
  flags: i32,
  maxDepth: i32,
  maxTape: f64,
  records: usize,
): u32 {
  beginRead(
    input,
    size,
    flags,
    maxDepth,
    maxTape,
    1,
    lookAheadSize(size, flags, TABLE_BYTES_PER_BYTE),
  );
  if (flags & ReadFlag.Units) narrowUnits();
  if (records === 0) readDocument(root, Address.Root, input);
  else readEach(root, records, readDocument);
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

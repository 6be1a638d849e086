// The exports of the MessagePack module. src/wasm/exports.ts declares them for TypeScript.
import { Address, Status } from "../../src/wasm/layout";
import { fail } from "../memory";
import { forgetSkips, lookAheadSize } from "../tape/look-ahead";
import { beginRead, endRead, inputEnd, readEach } from "../tape/reading";
import { beginWrite, endWrite } from "../tape/writing";
import { readValue, startDocument } from "./read";
import { TABLE_BYTES_PER_BYTE } from "./skip";
import { writeValue } from "./write";

export { staticEnd } from "../memory";
export { frame } from "./frame";

/** A float of five bytes may become a decimal of 24 characters. */
const TEXT_PER_BYTE: usize = 5;

function readDocument(root: usize, slot: usize, start: usize): void {
  forgetSkips();
  startDocument(start);
  const end = readValue(root, slot, start);
  if (end !== inputEnd)
    fail(end > inputEnd ? Status.CutOff : Status.ExpectedEnd, min(end, inputEnd));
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
    TEXT_PER_BYTE,
    lookAheadSize(size, flags, TABLE_BYTES_PER_BYTE),
  );
  if (records === 0) readDocument(root, Address.Root, input);
  else readEach(root, records, readDocument);
  return endRead();
}

export function write(
  root: usize,
  _settings: usize,
  text: usize,
  units: usize,
  flags: i32,
  maxBytes: usize,
): usize {
  return endWrite(writeValue(root, Address.Root, beginWrite(text, units, flags, maxBytes)));
}

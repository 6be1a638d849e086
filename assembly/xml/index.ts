// The exports of the XML module. src/wasm/exports.ts declares them for TypeScript.
import { Address, Limit, ReadFlag } from "../../src/wasm/layout";
import { forgetSkips, lookAheadSize } from "../tape/look-ahead";
import { beginPortion } from "../tape/portions";
import { beginRead, endRead, spare } from "../tape/reading";
import { beginWrite, endWrite } from "../tape/writing";
import { expectNamespace } from "./claims";
import { endPortion, readDocument, readPart } from "./document";
import { unbind } from "./namespaces";
import { useSettings } from "./plan";
import { TABLE_BYTES_PER_BYTE } from "./tags";
import { useBuffer } from "./text";
import { writeDocument } from "./write";

export { staticEnd } from "../memory";
export { countLines } from "../text/lines";
export { utf16ToUtf8, widen } from "../text/unicode";
export { endPortion };

export function read(
  root: usize,
  input: usize,
  size: usize,
  flags: i32,
  maxDepth: i32,
  maxTape: f64,
  _records: usize,
  settings: usize,
): u32 {
  const table = lookAheadSize(size, flags, TABLE_BYTES_PER_BYTE);
  beginRead(input, size, flags, maxDepth, maxTape, 1, table + size + Limit.Padding);
  useSettings(settings);
  useBuffer(spare + usize(table));
  forgetSkips();
  unbind(0);
  expectNamespace(0);
  const start = beginPortion();
  if (flags & ReadFlag.Portion) {
    readPart(root, start);
    return endPortion();
  }
  readDocument(root, start);
  return endRead();
}

export function write(
  root: usize,
  settings: usize,
  text: usize,
  units: usize,
  flags: i32,
  maxBytes: usize,
): usize {
  useSettings(settings);
  return endWrite(writeDocument(root, Address.Root, beginWrite(text, units, flags, maxBytes)));
}

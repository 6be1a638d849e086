// The exports of the CSV module. src/wasm/exports.ts declares them for TypeScript.
import { CsvSetting } from "../../src/wasm/csv-layout";
import { Limit, ReadFlag, WriteFlag } from "../../src/wasm/layout";
import { beginPortion, endRecords } from "../tape/portions";
import { beginRead, endRead, spare } from "../tape/reading";
import { beginWrite, endWrite } from "../tape/writing";
import { setting, useSettings } from "./plan";
import { readRows } from "./read";
import { cellsSize, useCells } from "./split";
import { markEncoding, writeRows } from "./write";

export { staticEnd } from "../memory";
export { utf16ToUtf8, widen } from "../text/unicode";
export { endRecords as endPortion };

export function read(
  _root: usize,
  input: usize,
  size: usize,
  flags: i32,
  maxDepth: i32,
  maxTape: f64,
  _records: usize,
  settings: usize,
): u32 {
  useSettings(settings);
  beginRead(
    input,
    size,
    flags,
    maxDepth,
    maxTape,
    1,
    cellsSize() + size + Limit.Padding,
    setting(CsvSetting.KeySize),
  );
  useCells(spare);
  readRows(beginPortion() + setting(CsvSetting.Skipped));
  return flags & ReadFlag.Portion ? endRecords() : endRead();
}

export function write(
  _root: usize,
  settings: usize,
  text: usize,
  units: usize,
  flags: i32,
  maxBytes: usize,
): usize {
  useSettings(settings);
  const start = beginWrite(text, units, flags, maxBytes);
  const isFirst = !(flags & WriteFlag.Continues);
  const end = writeRows(isFirst, start);
  return endWrite(isFirst ? markEncoding(start, end) : end);
}

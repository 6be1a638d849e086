// The exports of the XML module. src/wasm/exports.ts declares them for TypeScript.
import { Address, Limit, ReadFlag } from "../../src/wasm/layout";
import { XmlLimit, XmlSetting } from "../../src/wasm/xml-layout";
import { forgetSkips, lookAheadSize } from "../tape/look-ahead";
import { beginPortion } from "../tape/portions";
import { beginRead, endRead, spare } from "../tape/reading";
import { beginWrite, endWrite } from "../tape/writing";
import { allowAddedText } from "./added-text";
import { expectNamespace } from "./claims";
import { endPortion, readDocument, readPart } from "./document";
import { blame } from "./faults";
import { unbind } from "./namespaces";
import { setting, useSettings } from "./plan";
import { useInnerBuffer } from "./read-inner";
import { forgetIds, idTableSize, useIdTable } from "./shared-texts";
import { TABLE_BYTES_PER_BYTE } from "./tags";
import { useBuffer } from "./text";
import { writeDocument } from "./write";

export { staticEnd } from "../memory";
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
  useSettings(settings);
  const sharesTexts = setting(XmlSetting.SharesTexts) !== 0;
  const hasInner = setting(XmlSetting.HasInner) !== 0;
  const added: usize = hasInner || sharesTexts ? size + XmlLimit.AddedText : 0;
  // The spare room has the ends for looking ahead, the span's buffer, that of inner XML, and the ids.
  const span = lookAheadSize(size, flags, TABLE_BYTES_PER_BYTE);
  const inner = span + size + Limit.Padding;
  const ids = inner + (hasInner ? u64(size) + added + Limit.Padding : 0);
  const idsSize = sharesTexts ? idTableSize(size) : 0;
  beginRead(input, size, flags, maxDepth, maxTape, 1, ids + idsSize, added);
  useBuffer(spare + usize(span));
  useInnerBuffer(spare + usize(inner));
  if (sharesTexts) useIdTable(spare + usize(ids), idsSize);
  else forgetIds();
  allowAddedText(added);
  blame(0);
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
  blame(0);
  return endWrite(writeDocument(root, Address.Root, beginWrite(text, units, flags, maxBytes)));
}

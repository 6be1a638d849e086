// A string that is XML already. It is written as it stands, and then read, so that it can neither end its element
// nor leave one open.
import { Limit } from "../../src/wasm/layout";
import { XmlSetting, XmlStatus } from "../../src/wasm/xml-layout";
import { labelLengthOf, labelOf } from "../plan";
import { forgetSkips } from "../tape/look-ahead";
import { beginRead, spare } from "../tape/reading";
import { putWord } from "../tape/spans";
import { blame, stop } from "./faults";
import { unbind } from "./namespaces";
import { setting } from "./plan";
import { forgetIds } from "./shared-texts";
import { openTag, skipContent } from "./tags";
import { useBuffer } from "./text";
import { writeVerbatim } from "./write-text";

export function writeInner(slot: usize, start: usize): usize {
  const end = writeVerbatim(slot, start);
  const size = putWord("</", end) - start;
  const scope = setting(XmlSetting.Scope);
  const more = labelLengthOf(scope);
  // The reader's room lies where the output will go on.
  beginRead(
    start,
    size,
    0,
    i32(setting(XmlSetting.MaxDepth)),
    0,
    1,
    size + more + Limit.Padding,
    more,
  );
  useBuffer(spare);
  forgetSkips();
  forgetIds();
  unbind(0);
  openTag(labelOf(scope));
  blame(slot);
  const endTag = skipContent(start);
  if (endTag !== end) stop(XmlStatus.WrongEndTag, endTag);
  blame(0);
  return end;
}

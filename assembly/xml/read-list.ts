// A list in one text, with white space between its items: XML Schema's xs:list.
import { Kind, Status } from "../../src/wasm/layout";
import { countOf, entryAt, firstOf, kindOf, nodeOf } from "../plan";
import { SLOT, setPointer } from "../tape/slots";
import { isSpace, trimStart } from "../tape/spans";
import { allocate } from "../tape/tape";
import { byteAt, Char } from "../text/ascii";
import { sameBytes } from "../text/simd";
import { skipSpace } from "../text/space";
import { refuse, storeSpan } from "./scalars";
import { setSpan, spanEnd, spanStart } from "./text";

function itemEnd(p: usize, end: usize): usize {
  while (p < end && !isSpace(byteAt(p))) p++;
  return p;
}

/** Where the text of the element or the attribute at `at` starts in the input. */
function textOf(at: usize): usize {
  const isElement = byteAt(at) === Char.Less;
  let p = at;
  for (; byteAt(p) !== Char.Greater; p++) {
    const quote = byteAt(p);
    if (quote !== Char.Quote && quote !== Char.Apostrophe) continue;
    if (!isElement) break;
    do p++;
    while (byteAt(p) !== quote);
  }
  return p + 1;
}

/** Stores the span as an array or a tuple. */
export function storeList(node: usize, slot: usize, at: usize): void {
  const end = spanEnd;
  const first = trimStart(spanStart, end);
  const isTuple = kindOf(node) === Kind.Tuple;
  let count: usize = 0;
  for (let p = first; p < end; p = trimStart(itemEnd(p, end), end)) count++;
  if (isTuple && count !== countOf(node)) {
    refuse(Status.WrongLength, node, slot, at);
    return;
  }
  const items = allocate(count * SLOT, at);
  setPointer(slot, items, u32(count));
  // An item has a place of its own for as long as the input spells the items as they are.
  let source = textOf(at);
  for (let index: usize = 0, p = first; index < count; index++) {
    const next = itemEnd(p, end);
    if (source) source = skipSpace(source);
    if (source && !sameBytes(source, p, next - p)) source = 0;
    setSpan(p, next);
    storeSpan(
      isTuple ? nodeOf(entryAt(node, index)) : firstOf(node),
      items + index * SLOT,
      source ? source : at,
    );
    if (source) source += next - p;
    p = trimStart(next, end);
  }
}

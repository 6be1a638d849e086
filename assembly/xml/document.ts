// What stands around the values: a whole document, or the elements on the way to the records of a stream.
import { Address, PortionField, ReadFlag, Status } from "../../src/wasm/layout";
import { XmlFlag, XmlMark, XmlSetting, XmlStatus } from "../../src/wasm/xml-layout";
import { fail } from "../memory";
import { countOf, entryAt, labelLengthOf, labelOf } from "../plan";
import { checkpoint, closeRecord, endRecords, mark, marks, openRecord } from "../tape/portions";
import { enterContainer, hasReadFlag, inputEnd, inputStart, leaveContainer } from "../tape/reading";
import { SLOT, setInvalid } from "../tape/slots";
import { hasWord } from "../tape/spans";
import { allocate, liftTapeLimit } from "../tape/tape";
import { byteAt, Char } from "../text/ascii";
import { skipSpace } from "../text/space";
import { illFormed, sameSpan } from "./characters";
import { unbind } from "./namespaces";
import { entryHas, namespaceOf, setting } from "./plan";
import { skipDeclaration, skipDoctype } from "./prologue";
import { readElement } from "./read";
import { setRoot } from "./read-record";
import { startIds } from "./shared-texts";
import {
  closeTag,
  openTag,
  outerBindings,
  skipOpened,
  tagIsEmpty,
  tagLocal,
  tagNameEnd,
  tagNamespace,
} from "./tags";
import { isEndTag, nextTag, skipAside } from "./text";

/** Outside the root: to its start tag, or after it to the end of the input. */
function skipOutside(p: usize): usize {
  if (!(marks & XmlMark.Started) && p < inputEnd) {
    p = skipDeclaration(p);
    mark(XmlMark.Started);
  }
  while (true) {
    p = skipSpace(p);
    checkpoint(p);
    const aside = skipAside(p);
    if (aside) p = aside;
    else if (marks & XmlMark.HadRoot) return p === inputEnd ? p : illFormed(Status.ExpectedEnd, p);
    else if (hasWord(p, "<!DOCTYPE") && !(marks & XmlMark.HadDoctype)) {
      p = skipDoctype(p);
      mark(XmlMark.HadDoctype);
    } else
      return byteAt(p) === Char.Less && !isEndTag(p) && byteAt(p + 1) !== Char.Bang
        ? p
        : illFormed(XmlStatus.ExpectedRoot, p);
  }
}

/** Whether the last start tag has the local name of an entry. */
function isNamed(entry: usize): bool {
  return (
    entryHas(entry, XmlFlag.AnyName) ||
    sameSpan(tagLocal, tagNameEnd, labelOf(entry), labelOf(entry) + labelLengthOf(entry) - 1)
  );
}

function isInNamespace(entry: usize): bool {
  return !namespaceOf(entry) || namespaceOf(entry) === tagNamespace;
}

export function readDocument(node: usize, start: usize): void {
  const root = setting(XmlSetting.Root);
  const at = skipOutside(start);
  const content = openTag(at);
  if (!isNamed(root) || !isInNamespace(root)) fail(XmlStatus.WrongRoot, at);
  setRoot(at);
  const end = readElement(root, node, Address.Root, at, content);
  mark(XmlMark.HadRoot);
  skipOutside(end);
}

/** An element of a stream that is open and is no record. */
const enum Open {
  Parent = 0,
  At = 4,
  NameEnd = 8,
  Content = 12,
  Bindings = 16,
  /** The step of the path that its children are to match, or -1 where it is off the path. */
  Step = 20,
  Size = 24,
}

let innermost: usize = 0;

/** Whether the last start tag is at a step of the path. */
function isAtStep(step: i32): bool {
  return step >= 0 && isNamed(entryAt(setting(XmlSetting.Path), step));
}

function lastStep(): i32 {
  return i32(countOf(setting(XmlSetting.Path))) - 1;
}

/** Goes into the element whose start tag is the last one read. */
function descend(at: usize, content: usize): void {
  let step = innermost ? load<i32>(innermost, Open.Step) : 0;
  // The path may start with the root's name, or below it.
  if (innermost) step = isAtStep(step) && step < lastStep() ? step + 1 : -1;
  else if (lastStep() > 0 && isAtStep(0)) step = 1;
  if (step === lastStep()) mark(XmlMark.FoundParent);
  if (tagIsEmpty) {
    unbind(outerBindings);
    if (!innermost) mark(XmlMark.HadRoot);
    return;
  }
  // The path is no part of a record's depth.
  if (step < 0) enterContainer(at);
  const open = allocate(Open.Size, at);
  store<usize>(open, innermost, Open.Parent);
  store<usize>(open, at, Open.At);
  store<usize>(open, tagNameEnd, Open.NameEnd);
  store<usize>(open, content, Open.Content);
  store<usize>(open, outerBindings, Open.Bindings);
  store<i32>(open, step, Open.Step);
  innermost = open;
}

function ascend(p: usize): usize {
  p = closeTag(load<usize>(innermost, Open.At), load<usize>(innermost, Open.NameEnd), p);
  unbind(load<usize>(innermost, Open.Bindings));
  if (load<i32>(innermost, Open.Step) < 0) leaveContainer();
  innermost = load<usize>(innermost, Open.Parent);
  if (!innermost) mark(XmlMark.HadRoot);
  return p;
}

/** Reads a piece of a stream. Its context, up to `start`, is the start tags of the open elements. */
export function readPart(node: usize, start: usize): void {
  const record = setting(XmlSetting.Root);
  innermost = 0;
  setRoot(0);
  for (let at = inputStart; at < start; at = load<usize>(innermost, Open.Content))
    descend(at, openTag(at));
  let p = start;
  while (true) {
    checkpoint(p);
    const at = innermost ? nextTag(p, false) : skipOutside(p);
    if (at === inputEnd) return;
    checkpoint(at);
    if (isEndTag(at)) {
      p = ascend(at);
      continue;
    }
    p = openTag(at);
    if (!innermost || load<i32>(innermost, Open.Step) !== lastStep() || !isAtStep(lastStep())) {
      if (
        innermost &&
        isAtStep(lastStep()) &&
        !entryHas(entryAt(setting(XmlSetting.Path), lastStep()), XmlFlag.AnyName)
      )
        mark(XmlMark.FoundElsewhere);
      descend(at, p);
      continue;
    }
    mark(XmlMark.FoundRecord);
    startIds(at);
    const slot = openRecord(at);
    if (!isInNamespace(record)) fail(XmlStatus.WrongRoot, at);
    setInvalid(slot);
    p = hasReadFlag(ReadFlag.SkipsRecords)
      ? skipOpened(at, p)
      : readElement(record, node, slot, at, p);
    if (!closeRecord(slot, at, p)) return;
  }
}

/** Leaves the start tags of the open elements as the next context. */
export function endPortion(): u32 {
  let size: usize = 0;
  for (let open = innermost; open; open = load<usize>(open, Open.Parent))
    size += load<usize>(open, Open.Content) - load<usize>(open, Open.At);
  liftTapeLimit();
  const context = allocate((size + SLOT) & ~(SLOT - 1), inputStart);
  store<usize>(Address.Portion, context, PortionField.ContextStart);
  store<usize>(Address.Portion, context + size, PortionField.ContextEnd);
  for (let open = innermost; open; open = load<usize>(open, Open.Parent)) {
    const length = load<usize>(open, Open.Content) - load<usize>(open, Open.At);
    size -= length;
    memory.copy(context + size, load<usize>(open, Open.At), length);
  }
  return endRecords();
}

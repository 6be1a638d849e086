// Finding the variant of a union that a value belongs to, without reading the value.

import { ChoiceField, Kind, NodeField, ReadFlag, Status } from "../../src/wasm/layout";
import { findEntry } from "../names";
import { indexOf, kindOf, labelLengthOf, labelOf, nodeOf, secondOf } from "../plan";
import { matchConstant, matchName, OK, parseConstant, storeText } from "../scalars";
import { hasReadFlag, leaveContainer, report } from "../tape/reading";
import { lowOf } from "../tape/slots";
import { byteAt, Char, Word } from "../text/ascii";
import { sameBytes } from "../text/simd";
import { skipSpace } from "../text/space";
import { isDecisive, NO_VARIANT, outranking, REPORTED, refuses, variantOfQuoted } from "../unions";
import { closeObject, open, skipColon } from "./punctuation";
import { findLabel } from "./read-scalar";
import { readKey, readText } from "./read-string";
import { refuse, skipAhead, skipValue } from "./skip";

/** The variant that an enum gives for the value at `p`. `slot` is scratch. */
function variantOfConstant(constants: usize, slot: usize, p: usize): i32 {
  const entry = findLabel(constants, p);
  if (entry) return i32(indexOf(entry));
  let status: i32 = Status.WrongType;
  if (byteAt(p) === Char.Quote) {
    readText(p);
    status = hasReadFlag(ReadFlag.Coerce)
      ? storeText(constants, slot, p)
      : matchName(constants, slot);
  } else if (parseConstant(slot, p)) status = matchConstant(constants, slot);
  return status === OK ? i32(lowOf(slot)) : NO_VARIANT;
}

function variantByProbe(probe: usize, slot: usize, p: usize): i32 {
  const variant = chooseVariant(probe, slot, p);
  if (variant !== NO_VARIANT) return variant;
  refuse(Status.WrongType, probe, slot, p);
  return REPORTED;
}

/** The item at an index of the array at `p`, or 0. */
function findItem(index: i32, p: usize): usize {
  p = open(p);
  if (byteAt(p) === Char.CloseBracket) p = 0;
  for (; p && index > 0; index--) {
    p = skipSpace(skipValue(p));
    p = byteAt(p) === Char.Comma ? skipSpace(p + 1) : 0;
  }
  leaveContainer();
  return p;
}

function variantOfObject(node: usize, choice: usize, slot: usize, start: usize): i32 {
  const tag = load<usize>(choice, ChoiceField.Tag);
  let p = open(start);
  let entry: usize = 0;
  let best: usize = 0;
  let bestNull: usize = 0;
  if (tag && sameBytes(p, labelOf(tag), labelLengthOf(tag))) {
    entry = tag;
    p = skipSpace(p + labelLengthOf(tag));
  } else if (byteAt(p) !== Char.CloseBrace) {
    while (true) {
      p = skipColon(readKey(p));
      entry = findEntry(secondOf(node));
      if (entry) {
        if (refuses(entry, byteAt(p) === Char.N, load<u16>(p) === Word.Blank))
          bestNull = outranking(bestNull, entry);
        else if (isDecisive(choice, entry)) break;
        else best = outranking(best, entry);
        entry = 0;
      }
      p = skipSpace(skipAhead(p));
      if (byteAt(p) !== Char.Comma) break;
      p = skipSpace(p + 1);
    }
  }

  if (!entry) {
    closeObject(p);
    if (!best) best = bestNull;
    if (best) return i32(indexOf(best));
    const variant = load<i32>(choice, ChoiceField.Object);
    if (variant !== NO_VARIANT) return variant;
    report(Status.MissingTag, start, node);
    return REPORTED;
  }
  leaveContainer();
  if (entry !== tag) return i32(indexOf(entry));
  if (kindOf(nodeOf(tag)) === Kind.Union) {
    // The ends inside the value may only be noted together with its own.
    skipAhead(p);
    return variantByProbe(nodeOf(tag), slot, p);
  }
  let variant = variantOfConstant(nodeOf(tag), slot, p);
  if (variant === NO_VARIANT) variant = load<i32>(choice, ChoiceField.Fallback);
  if (variant !== NO_VARIANT) return variant;
  skipValue(p);
  report(Status.UnknownTag, p, node);
  return REPORTED;
}

/** The place in a choice for the kind of value that starts with `char`. */
function kindField(char: u32): usize {
  if (char === Char.Quote) return ChoiceField.String;
  if (char === Char.OpenBracket) return ChoiceField.Array;
  if (char === Char.OpenBrace) return ChoiceField.Object;
  if (char === Char.N) return ChoiceField.Null;
  return char === Char.T || char === Char.F ? ChoiceField.Boolean : ChoiceField.Number;
}

/** Returns the variant's index, REPORTED, or -1 where the union has no such kind of value. */
export function chooseVariant(node: usize, slot: usize, p: usize): i32 {
  const choice = load<usize>(node, NodeField.Choice);
  const char = byteAt(p);
  if (char === Char.OpenBrace && secondOf(node)) return variantOfObject(node, choice, slot, p);
  const probe = load<usize>(choice, ChoiceField.Item);
  const item =
    probe && char === Char.OpenBracket ? findItem(load<i32>(choice, ChoiceField.ItemIndex), p) : 0;
  if (item) return variantByProbe(probe, slot, item);
  const constants = load<usize>(choice, ChoiceField.Constants);
  let variant = constants ? variantOfConstant(constants, slot, p) : NO_VARIANT;
  if (variant === NO_VARIANT) variant = load<i32>(choice + kindField(char));
  if (variant !== NO_VARIANT || char !== Char.Quote || !hasReadFlag(ReadFlag.Coerce))
    return variant;
  readText(p);
  return variantOfQuoted(choice);
}

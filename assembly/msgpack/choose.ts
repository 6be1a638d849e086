// Finding the variant of a union that a value belongs to, without reading the value.

import { ChoiceField, Kind, NodeField, ReadFlag, Status } from "../../src/wasm/layout";
import { Family, Marker } from "../../src/wasm/msgpack-layout";
import { findEntry } from "../names";
import { countOf, entryAt, firstOf, indexOf, kindOf, nodeOf, secondOf } from "../plan";
import { OK } from "../scalars";
import { enterContainer, hasReadFlag, leaveContainer, report } from "../tape/reading";
import { lowOf } from "../tape/slots";
import { byteAt } from "../text/ascii";
import { isDecisive, NO_VARIANT, outranking, REPORTED, refuses, variantOfQuoted } from "../unions";
import { family, readHeader, size } from "./header";
import { storeScalar } from "./read-scalar";
import { refuse, skipAhead, skipValue } from "./skip";
import { readText } from "./text";

/** The variant that an enum gives for the value at `p`. `slot` is scratch. */
function variantOfConstant(constants: usize, slot: usize, p: usize): i32 {
  return storeScalar(constants, slot, p, readHeader(p), false) === OK
    ? i32(lowOf(slot))
    : NO_VARIANT;
}

function variantByProbe(probe: usize, slot: usize, p: usize): i32 {
  const variant = chooseVariant(probe, slot, p);
  if (variant !== NO_VARIANT) return variant;
  refuse(Status.WrongType, probe, slot, p);
  return REPORTED;
}

/** The header of the map at `start` has been read, and its first key is at `p`. */
function variantOfMap(node: usize, choice: usize, slot: usize, start: usize, p: usize): i32 {
  let entry: usize = 0;
  let best: usize = 0;
  let bestNull: usize = 0;
  enterContainer(start);
  for (let left = size; left > 0 && !entry; left--) {
    const content = readHeader(p);
    if (family === Family.String) {
      readText(content, size, p);
      entry = findEntry(secondOf(node));
      p = content + size;
    } else p = skipValue(p);
    if (entry && refuses(entry, byteAt(p) === Marker.Nil, byteAt(p) === Marker.FixStr)) {
      bestNull = outranking(bestNull, entry);
      entry = 0;
    } else if (entry && !isDecisive(choice, entry)) {
      best = outranking(best, entry);
      entry = 0;
    }
    if (!entry) p = skipAhead(p);
  }
  leaveContainer();
  if (!entry) entry = best ? best : bestNull;

  if (entry && entry !== load<usize>(choice, ChoiceField.Tag)) return i32(indexOf(entry));
  if (entry && kindOf(nodeOf(entry)) === Kind.Union) {
    // The ends inside the value may only be noted together with its own.
    skipAhead(p);
    return variantByProbe(nodeOf(entry), slot, p);
  }
  let variant = entry
    ? variantOfConstant(nodeOf(entry), slot, p)
    : load<i32>(choice, ChoiceField.Object);
  if (entry && variant === NO_VARIANT) variant = load<i32>(choice, ChoiceField.Fallback);
  if (variant !== NO_VARIANT) return variant;
  report(entry ? Status.UnknownTag : Status.MissingTag, entry ? p : start, node);
  return REPORTED;
}

function isDecimal(node: usize): bool {
  return kindOf(node) === Kind.Located ? isDecimal(firstOf(node)) : kindOf(node) === Kind.Decimal;
}

/** The place in a choice for a family. Binaries and timestamps are what other formats have as strings. */
function kindField(kind: i32): usize {
  if (kind === Family.Nil) return ChoiceField.Null;
  if (kind === Family.Boolean) return ChoiceField.Boolean;
  if (kind <= Family.Float) return ChoiceField.Number;
  if (kind <= Family.Extension) return ChoiceField.String;
  return kind === Family.Array ? ChoiceField.Array : ChoiceField.Object;
}

/** Returns the variant's index, REPORTED, or NO_VARIANT where the union has no such kind of value. */
export function chooseVariant(node: usize, slot: usize, start: usize): i32 {
  const choice = load<usize>(node, NodeField.Choice);
  let p = readHeader(start);
  if (family === Family.Map && secondOf(node)) return variantOfMap(node, choice, slot, start, p);
  const probe = load<usize>(choice, ChoiceField.Item);
  let index = load<usize>(choice, ChoiceField.ItemIndex);
  if (probe && family === Family.Array && index < size) {
    for (; index > 0; index--) p = skipValue(p);
    return variantByProbe(probe, slot, p);
  }
  const constants = load<usize>(choice, ChoiceField.Constants);
  let variant = constants ? variantOfConstant(constants, slot, start) : NO_VARIANT;
  if (variant === NO_VARIANT) variant = load<i32>(choice + kindField(family));
  if (variant !== NO_VARIANT || family !== Family.String) return variant;
  // A decimal is a string here. A probe has no variants to look at.
  const number = load<i32>(choice, ChoiceField.Number);
  if (!hasReadFlag(ReadFlag.Coerce))
    return usize(number) < countOf(node) && isDecimal(nodeOf(entryAt(node, number)))
      ? number
      : NO_VARIANT;
  readText(p, size, start);
  return variantOfQuoted(choice);
}

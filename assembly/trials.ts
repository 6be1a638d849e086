// What JSON and MessagePack share in reading a span: a value that JavaScript may read again, or take as text.
import { SpanSlot, Trial } from "../src/wasm/layout";
import { firstOf } from "./plan";
import { inputStart, setTrial, trial } from "./tape/reading";
import { SLOT, setPointer, setWords } from "./tape/slots";
import { allocate } from "./tape/tape";

/** `read` is the format's reader of any value. @inline */
export function readSpan(
  node: usize,
  slot: usize,
  p: usize,
  read: (node: usize, slot: usize, p: usize) => usize,
): usize {
  const slots = allocate(SLOT * SpanSlot.Count, p);
  const outer = trial;
  setPointer(slot, slots, u32(p - inputStart));
  setTrial(Trial.Fits);
  const end = read(firstOf(node), slots + SLOT * SpanSlot.Value, p);
  setWords(slots + SLOT * SpanSlot.Outcome, u32(end - inputStart), trial);
  setTrial(outer);
  return end;
}

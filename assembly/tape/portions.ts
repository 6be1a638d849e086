// Reading a stream a portion at a time. The reader goes on until a fault, such as the end of the portion in
// the middle of a record; JavaScript then takes the records up to the last checkpoint.
import { Address, PortionField, ReadFlag } from "../../src/wasm/layout";
import { endRead, hasReadFlag, inputStart } from "./reading";
import { SLOT, setPointer, setWords } from "./slots";
import { allocate, liftTapeLimit } from "./tape";

/** What the format remembers of a document so far. */
export let marks = 0;

/** Each record has three slots: its value, its bounds, and a link to the one before. */
let lastRecord: usize = 0;
let recordCount: u32 = 0;

/** @inline */
export function mark(bits: i32): void {
  marks |= bits;
}

/** @inline */
export function setMarks(bits: i32): void {
  marks = bits;
}

/** Returns where the context ends. A whole document has none. */
export function beginPortion(): usize {
  const isPortion = hasReadFlag(ReadFlag.Portion);
  lastRecord = 0;
  recordCount = 0;
  marks = isPortion ? load<i32>(Address.Portion, PortionField.Marks) : 0;
  store<u64>(Address.Portion, 0, PortionField.ContextStart);
  store<u32>(Address.Portion, 0, PortionField.IsInRecord);
  return inputStart + (isPortion ? load<usize>(Address.Portion, PortionField.Done) : 0);
}

/** Says that the input up to `p` need not be seen again. @inline */
export function checkpoint(p: usize): void {
  store<usize>(Address.Portion, p - inputStart, PortionField.Done);
  store<i32>(Address.Portion, marks, PortionField.Marks);
}

/** The slot for the record at `start`. @inline */
export function openRecord(start: usize): usize {
  store<u32>(Address.Portion, 1, PortionField.IsInRecord);
  return allocate(3 * SLOT, start);
}

/** Returns whether more records are wanted. @inline */
export function closeRecord(slot: usize, start: usize, end: usize): bool {
  setWords(slot + SLOT, u32(start - inputStart), u32(end - inputStart));
  store<usize>(slot + 2 * SLOT, lastRecord);
  lastRecord = slot;
  store<u32>(Address.Portion, 0, PortionField.IsInRecord);
  checkpoint(end);
  return ++recordCount !== load<u32>(Address.Portion, PortionField.Wanted);
}

/** Returns the number of chunks. */
export function endRecords(): u32 {
  liftTapeLimit();
  const list = allocate(2 * SLOT * recordCount, inputStart);
  let to = list + 2 * SLOT * recordCount;
  for (let record = lastRecord; record; record = load<usize>(record + 2 * SLOT)) {
    to -= 2 * SLOT;
    v128.store(to, v128.load(record));
  }
  setPointer(Address.Root, list, recordCount);
  return endRead();
}

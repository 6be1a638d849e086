// An ordinary row in one pass, by steps in the order of its columns. Its records take one block of the tape. The
// steps report no fault and keep nothing until the row has ended, so at anything unusual they can give up, and
// leave the whole row to the general reader.
import { CsvFlag, CsvSetting, CsvStep, IfEmpty, StepKind } from "../../src/wasm/csv-layout";
import { Limit, Tag } from "../../src/wasm/layout";
import { storeShortInt, storeTrueOrFalse } from "../plain-values";
import { countOf } from "../plan";
import { matchName, OK } from "../scalars";
import { marks, setMarks } from "../tape/portions";
import { inputEnd, inputStart } from "../tape/reading";
import { SLOT, setAbsent, setPointer, setWords } from "../tape/slots";
import { keepInOpenChunk, narrowTop, setNarrow, setText } from "../tape/strings";
import { allocate, giveBack, hasRoom } from "../tape/tape";
import { byteAt, Char } from "../text/ascii";
import { lanesBefore, quoteLanes } from "../text/simd";
import { storeAmount } from "./amounts";
import { storeSpelledBoolean } from "./booleans";
import { storeDate, storePlainDate } from "./dates";
import { nextBackslash } from "./escapes";
import { storePlainNumber } from "./numbers";
import { afterPadding, beforePadding } from "./padding";
import { storeShortNumber } from "./plain-cells";
import { delimiter, hasCsvFlag, quoteChar, setting } from "./plan";
import { cellEnd } from "./split";

/** The most rows that are left to the general reader untried, in a file where the steps keep giving up. */
const LONGEST_PAUSE = 63;
let pause = 0;
let nextPause = 0;
/** The steps know no escapes, so a row has to end before the next one. */
let backslash: usize = 0;

export function beginSteps(): void {
  pause = nextPause = 0;
  backslash = hasCsvFlag(CsvFlag.Escapes) ? 0 : usize.MAX_VALUE;
}

/** The first quote from `p` on, or any place from the end of the input on. */
function nextQuote(p: usize): usize {
  while (true) {
    const mask = quoteLanes(v128.load(p));
    p += lanesBefore(mask);
    if (mask || p >= inputEnd) return p;
  }
}

/** Returns whether it was all ASCII. @inline */
function copyAsciiTo(to: usize, p: usize, size: usize): bool {
  let done: usize = 0;
  while (true) {
    const bytes = v128.load(p + done);
    v128.store(to + done, bytes);
    const plain = lanesBefore(i8x16.bitmask(bytes));
    done += plain;
    if (done >= size) return true;
    if (plain < 16) return false;
  }
}

/** Whether a cell can be rewritten as it stands, with no fault for the size of the tape. */
function mayRewrite(p: usize, end: usize): bool {
  return (
    afterPadding(p, end) === p && beforePadding(p, end) === end && hasRoom(end - p + Limit.Padding)
  );
}

/** The cells that take a call. The text is not empty. `top` has room for it. */
function storeOther(step: usize, slot: usize, p: usize, end: usize, top: usize): bool {
  const node = load<usize>(step, CsvStep.Node);
  switch (load<i32>(step, CsvStep.Kind)) {
    case StepKind.Date:
      return (
        storePlainDate(node, slot, p, end) ||
        (mayRewrite(p, end) && storeDate(node, slot, p, end, p) === OK)
      );
    case StepKind.Enum:
      if (byteAt(p) <= u32(Char.Space) || !copyAsciiTo(top, p, end - p)) return false;
      setText(p, end, false);
      return matchName(node, slot) === OK;
    case StepKind.Boolean:
      return storeSpelledBoolean(slot, p, end) === OK;
    case StepKind.Vacant:
      return false;
    default:
      return (
        storePlainNumber(node, slot, p, end, p) ||
        (hasCsvFlag(CsvFlag.Accounting | CsvFlag.Percent) &&
          mayRewrite(p, end) &&
          storeAmount(node, slot, p, end, p) === OK)
      );
  }
}

/** Returns where the row's line end stands, or 0. @inline */
function takeSteps(step: usize, block: usize, next: usize): usize {
  const firstMarks = marks;
  let top = narrowTop;
  // What ended the last cell.
  let stop = delimiter;
  for (; ; step += CsvStep.Size) {
    const kind = load<i32>(step, CsvStep.Kind);
    const slot = block + load<usize>(step, CsvStep.Slot);
    if (kind >= StepKind.Link) {
      if (kind === StepKind.End) break;
      const target = block + load<usize>(step, CsvStep.Target);
      if (kind === StepKind.Link) setPointer(slot, target, u32(next - 1 - inputStart));
      else if (kind === StepKind.Box) setPointer(slot, target, u32(next - inputStart));
      else if (kind === StepKind.Absent) setAbsent(slot);
      else setPointer(slot, target, u32(countOf(load<usize>(step, CsvStep.Node))));
      continue;
    }
    if (stop !== delimiter) return 0;
    let p = next;
    let end = cellEnd(p);
    next = end + 1;
    if (byteAt(p) <= u32(Char.Apostrophe)) {
      if (byteAt(p) === quoteChar) {
        end = nextQuote(++p);
        if (end >= inputEnd || end === p || cellEnd(end) !== end + 1) return 0;
        next = end + 2;
      }
      if (byteAt(p) === Char.Space || byteAt(p) === Char.Apostrophe) return 0;
    }
    stop = byteAt(next - 1);
    if (p === end) {
      const ifEmpty = load<i32>(step, CsvStep.IfEmpty);
      if (ifEmpty === IfEmpty.GiveUp) return 0;
      if (ifEmpty !== IfEmpty.GoOn)
        setWords(
          block + load<usize>(step, CsvStep.Target),
          0,
          ifEmpty === IfEmpty.Null ? Tag.Null : Tag.Absent,
        );
      else if (kind === StepKind.Text) setNarrow(slot, top, top);
      continue;
    }
    if (kind === StepKind.Text) {
      if (!copyAsciiTo(top, p, end - p)) return 0;
      setNarrow(slot, top, top + (end - p));
      top += end - p;
      continue;
    }
    if (kind === StepKind.Int) {
      if (storeShortInt(load<usize>(step, CsvStep.Node), slot, p, end)) continue;
    } else if (kind === StepKind.Number) {
      if (storeShortNumber(load<usize>(step, CsvStep.Node), slot, p, end)) continue;
    } else if (kind === StepKind.Boolean) {
      if (storeTrueOrFalse(slot, p, end)) continue;
    } else if (kind === StepKind.Skip) continue;
    if (!storeOther(step, slot, p, end, top)) return 0;
  }
  if (next > backslash) return 0;
  // What a cell shows about the decimal mark bears on the members after it, whose order is not that of the columns.
  return stop !== delimiter && marks === firstMarks && keepInOpenChunk(top) ? next - 1 : 0;
}

/** The value of the last row that the steps have read. */
export let rowValue: u64 = 0;

/** Reads the row at `p`, and returns where its line end stands; or else changes nothing, and returns 0. @inline */
export function readBySteps(steps: usize, p: usize): usize {
  const size = setting(CsvSetting.BlockSize);
  if (pause > 0) pause--;
  else if (hasRoom(size + SLOT)) {
    if (backslash < p) backslash = nextBackslash(p);
    const firstMarks = marks;
    // The row's own slot follows the block, and cells are rewritten after that.
    const block = allocate(size + SLOT, p);
    const end = takeSteps(steps, block, p);
    if (end) {
      rowValue = load<u64>(block + size);
      giveBack(block + size);
      nextPause = 0;
      return end;
    }
    giveBack(block);
    setMarks(firstMarks);
    pause = nextPause;
    nextPause = min(2 * nextPause + 1, LONGEST_PAUSE);
  }
  return 0;
}

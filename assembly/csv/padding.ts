// The white space around a cell, which includes the no-break space.
import { NO_BREAK_SPACE } from "../number/numeral";
import { isSpace } from "../tape/spans";
import { byteAt } from "../text/ascii";

export function afterPadding(p: usize, end: usize): usize {
  while (p < end) {
    if (isSpace(byteAt(p))) p++;
    else if (end - p > 1 && load<u16>(p) === NO_BREAK_SPACE) p += 2;
    else break;
  }
  return p;
}

export function beforePadding(p: usize, end: usize): usize {
  while (p < end) {
    if (isSpace(byteAt(end - 1))) end--;
    else if (end - p > 1 && load<u16>(end - 2) === NO_BREAK_SPACE) end -= 2;
    else break;
  }
  return end;
}

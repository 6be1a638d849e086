// The string pools are sized for the text of the input. Text that is taken twice needs room beyond that.
import { XmlStatus } from "../../src/wasm/xml-layout";
import { fail } from "../memory";

let left: usize = 0;

export function allowAddedText(size: usize): void {
  left = size;
}

export function addText(size: usize, at: usize): void {
  if (size > left) fail(XmlStatus.TooMuchAddedText, at);
  left -= size;
}

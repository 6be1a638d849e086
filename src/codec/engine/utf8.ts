import { type Problem, quote } from "../../errors.js";
import { newDecoder } from "../../wasm/text-coders.js";

/** UTF-8 as text. A byte-order mark stays, and a bad byte becomes U+FFFD. */
export function textAt(bytes: Uint8Array, start?: number, end?: number): string {
  return newDecoder("utf-8", { ignoreBOM: true }).decode(bytes.subarray(start, end));
}

export const HALF_A_PAIR: Problem = {
  code: "encoding",
  expected: "text that UTF-8 can hold",
  actual: "half a surrogate pair",
};

/** What is wrong with the names and constants of a type, for a format that has no escapes. */
export function halfPairProblems(texts: readonly unknown[]): string[] {
  return texts.flatMap((text) =>
    typeof text === "string" && /\p{Surrogate}/u.test(text)
      ? `${quote(text)} has half a surrogate pair, which UTF-8 cannot hold`
      : [],
  );
}

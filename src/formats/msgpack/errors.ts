// Words and places for the faults in MessagePack input.

import type { FailedRead } from "../../codec/engine/format.js";
import { HALF_A_PAIR, textAt } from "../../codec/engine/utf8.js";
import type { Node } from "../../codec/resolved-type/node.js";
import { wireOf } from "../../codec/resolved-type/queries.js";
import { InputFault, limitProblem } from "../../codec/wording/faults.js";
import {
  type Explanation,
  explainFault,
  explainStatus,
  type Found,
} from "../../codec/wording/input-problems.js";
import { cutOff, type Finding, INPUT_END, type Path, type Problem, quote } from "../../errors.js";
import { Status } from "../../wasm/layout.js";
import { Extension, Family } from "../../wasm/msgpack-layout.js";
import { isLimit, type StatusFault } from "../../wasm/status-fault.js";
import { type Header, headerAt } from "./header.js";

const KINDS: readonly string[] = [
  "null",
  "boolean",
  "number",
  "number",
  "string",
  "binary",
  "extension",
  "array",
  "object",
];

function itemsIn({ family, size }: Header): number {
  return family === Family.Map ? 2 * size : family === Family.Array ? size : 0;
}

/** Where what follows a header starts: a container's first item, or the next value. */
function afterHeader(header: Header): number {
  return header.content + (header.family < Family.Array ? header.size : 0);
}

function textOf(bytes: Uint8Array, { content, size }: Header): string {
  return textAt(bytes, content, content + size);
}

/** An open container. */
interface Level {
  readonly isMap: boolean;
  readonly items: number;
  /** The item that is being read, and where the last key starts. */
  index: number;
  key: number;
}

/** Follows the structure, forwards only, so that many faults take one pass. */
class Walker {
  readonly #levels: Level[] = [];
  #at = 0;

  constructor(readonly bytes: Uint8Array) {}

  /** A key that is no scalar stands as in a list of pairs. */
  #steps({ isMap, index, key }: Level): Path {
    if (!isMap) return [index];
    const header = headerAt(this.bytes, key);
    if (header.family === Family.String) return [textOf(this.bytes, header)];
    return header.family < Family.String ? [String(header.value ?? null)] : [index >> 1, index & 1];
  }

  pathAt(offset: number): Path {
    const levels = this.#levels;
    for (;;) {
      let top = levels.at(-1);
      if (top?.isMap && top.index % 2 === 0) top.key = this.#at;
      if (this.#at >= offset) break;
      const header = headerAt(this.bytes, this.#at);
      // A value that is cut off is still the current one.
      if (afterHeader(header) > this.bytes.length) break;
      this.#at = afterHeader(header);
      if (itemsIn(header) > 0)
        levels.push({
          isMap: header.family === Family.Map,
          items: itemsIn(header),
          index: 0,
          key: 0,
        });
      else for (; top && ++top.index === top.items; top = levels.at(-1)) levels.pop();
    }
    const hasWholeKey = ({ key }: Level): boolean =>
      key < this.bytes.length && afterHeader(headerAt(this.bytes, key)) <= this.bytes.length;
    return levels
      .filter((level) => !level.isMap || hasWholeKey(level))
      .flatMap((level) => this.#steps(level));
  }
}

function keysAt(bytes: Uint8Array, map: Header): string[] {
  const keys: string[] = [];
  for (
    let item = 0, at = map.content;
    item < itemsIn(map) && map.family === Family.Map && at < bytes.length;
    item++
  ) {
    const key = headerAt(bytes, at);
    if (item % 2 === 0 && key.family === Family.String) keys.push(textOf(bytes, key));
    for (let left = 1; left > 0 && at < bytes.length; left--) {
      const header = headerAt(bytes, at);
      left += itemsIn(header);
      at = afterHeader(header);
    }
  }
  return keys;
}

function foundAt(bytes: Uint8Array, offset: number): Found {
  const header = headerAt(bytes, offset);
  const { family, value, size } = header;
  const kind =
    family !== Family.Extension
      ? KINDS[family]
      : value === Extension.Timestamp
        ? "timestamp"
        : `extension ${value}`;
  const text = family === Family.String ? textOf(bytes, header) : undefined;
  const shown =
    text === undefined ? (family < Family.String ? String(value ?? null) : kind) : quote(text);
  return { kind, shown, text, length: () => size, keys: () => keysAt(bytes, header) };
}

/** What msgpackr writes by default, and no specification has. */
const FOREIGN: Readonly<Record<string, string>> = {
  "extension 0": "It stands for undefined, which only a record's member can be",
  "extension 114": "If msgpackr wrote it, give that the option useRecords: false",
};

function hintFor(node: Node, found: Found): string | undefined {
  const wire = wireOf(node);
  if (found.kind in FOREIGN) return FOREIGN[found.kind];
  if (wire.kind === "record" && found.kind === "array")
    return 'The option layout: "array" reads members by position';
  if (wire.kind === "unknown") return "Declare it as extension(type), or as a conversion of that";
  if (wire.kind === "bytes" && found.text !== undefined) return "The option coerce reads base64";
  return wire.kind === "map" &&
    wire.key.kind === "string" &&
    found.kind !== "array" &&
    found.text === undefined
    ? "t.map takes other keys"
    : undefined;
}

function syntax(expected: string, actual: string): Explanation {
  return { problem: { code: "syntax", expected, actual } };
}

function explainStatusFault(
  { status, offset, node }: StatusFault,
  { bytes, plan: { nodes }, settings }: FailedRead,
): Explanation {
  if (status === Status.CutOff)
    return {
      problem: cutOff(offset < bytes.length ? "as many bytes as the value declares" : "a value"),
    };
  if (status === Status.ExpectedValue) return syntax("a value", "the byte 0xC1");
  if (status === Status.ExpectedEnd) return syntax(INPUT_END, "more");
  if (status === Status.BadUtf8)
    return { problem: { code: "encoding", expected: "UTF-8", actual: "a string that is not" } };
  if (isLimit(status)) return { problem: limitProblem(status, settings) };
  const found = foundAt(bytes, offset);
  const { problem, key } = explainStatus(status, nodes[node], found);
  const isAboutKeys = wireOf(nodes[node]).kind === "map";
  const hint =
    status === (isAboutKeys ? Status.WrongKey : Status.WrongType)
      ? hintFor(nodes[node], found)
      : undefined;
  if (status === Status.OutOfRange && wireOf(nodes[node]).kind === "bigint")
    return { problem: { ...problem, hint: "A float beyond the safe range may have been rounded" } };
  // NaN is a float here, and no option reads it from a string.
  const isAboutQuotes = problem.reason === "quoted-non-finite";
  return { problem: { ...problem, hint: hint ?? (isAboutQuotes ? undefined : problem.hint) }, key };
}

export function explain(failure: FailedRead): Finding[] {
  const { bytes, faults } = failure;
  const walker = new Walker(bytes);
  return faults
    .toSorted((a, b) => a.offset - b.offset)
    .map((fault) => {
      const offset = Math.min(fault.offset, bytes.length);
      const { problem, key } =
        fault instanceof InputFault
          ? explainFault(fault, foundAt(bytes, offset))
          : explainStatusFault(fault, failure);
      const path = walker.pathAt(offset);
      return { problem, path: key === undefined ? path : [...path, key], position: { offset } };
    });
}

export function unwritable(node: Node): Problem {
  return node.kind === "bigint"
    ? {
        code: "range",
        expected: "an integer of 64 bits",
        actual: "a larger one",
        hint: "t.bigintString writes any",
      }
    : HALF_A_PAIR;
}

// Between a typed cell and the plain value of its column.
import type { Node, ScalarNodeKind } from "../../codec/resolved-type/node.js";
import { parseBase64 } from "../plain/text-forms.js";
import { alternativesOf, constantsOf } from "../text/scalars.js";

/** What one cell of a spreadsheet or of a database row can hold. */
export type Cell = string | number | bigint | boolean | Date | Uint8Array | null | undefined;

export function isBlank(cell: unknown): boolean {
  return cell === undefined || cell === null || (typeof cell === "string" && cell.trim() === "");
}

const BOOLEAN_WORD = /^(true|false|yes|no|[tfyn])$/i;
/** The time that a spreadsheet or a database gives a day. */
const MIDNIGHT = /(?<=-\d\d)[T ]0?0:00(:00([.,]0+)?)?(Z| ?UTC| ?[+-]00(:?00)?)?$/i;

/** A spreadsheet makes numbers of digits, and SQLite has numbers for booleans. The rest is left to `coerce`. */
export function cellReader(node: Node): (cell: unknown) => unknown {
  const all = alternativesOf(node);
  const constants: unknown[] = constantsOf(node);
  const has = (kind: Node["kind"]): boolean => all.some((each) => each.kind === kind);
  const takesText = has("string");
  const keepsDigits = (takesText || has("decimal")) && !has("number");
  const takesNumbers = has("number") || has("int") || has("bigint") || has("decimal");
  const takesBooleans = has("boolean") || constants.some((each) => typeof each === "boolean");
  const takesDays = all.some((each) => each.kind === "date" && each.isDay) && !takesNumbers;
  return (cell) => {
    if (constants.includes(cell) || typeof cell === "object") return cell;
    // Beyond the safe range, the digits of a number are no longer the ones that were typed.
    // The cell is put in a list, which no such type takes, so that the reader refuses it in its turn.
    if (keepsDigits && typeof cell === "number" && !(Math.abs(cell) <= Number.MAX_SAFE_INTEGER))
      return [cell];
    if (takesText) return String(cell);
    const text = String(cell).trim();
    const constant = constants.find((each) => each !== null && String(each) === text);
    if (constant !== undefined) return constant;
    if (takesBooleans && BOOLEAN_WORD.test(text)) return /^[ty]/i.test(text);
    if (takesDays && typeof cell === "string") return text.replace(MIDNIGHT, "");
    if (takesBooleans && !takesNumbers && /^[01]$/.test(text)) return text === "1";
    return typeof cell === "boolean" || Number.isFinite(cell) ? cell : text;
  };
}

const FROM_TEXT: Readonly<Record<ScalarNodeKind, ((text: string) => Cell) | undefined>> = {
  string: undefined,
  boolean: undefined,
  int: undefined,
  decimal: undefined,
  date: (text) => new Date(text),
  bytes: (text) => new Uint8Array(parseBase64(text) as Uint8Array),
  bigint: BigInt,
  number: Number,
};

/** Plain values have some types as text, which cells do not need to. */
export function cellWriter(node: Node): (value: unknown) => Cell {
  const all = alternativesOf(node);
  const constants: unknown[] = constantsOf(node);
  const kind = (["string", "decimal", "date", "bytes", "bigint", "number"] as const).find((each) =>
    all.some((node) => node.kind === each),
  );
  const fromText = kind && FROM_TEXT[kind];
  return (value) =>
    fromText && typeof value === "string" && !constants.includes(value)
      ? fromText(value)
      : (value as Cell);
}

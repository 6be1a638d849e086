// Which option would read a cell or a row that has been refused.
import type { Node } from "../../codec/resolved-type/node.js";
import { quote } from "../../errors.js";
import { alternativesOf } from "../text/scalars.js";
import type { CsvOptions } from "./options.js";

const COMMON_NULLS = /^(na|n\/a|null|none|nil|-|\\n|#n\/a)$/i;
const NUMBERS: readonly Node["kind"][] = ["number", "int", "bigint", "decimal"];
/** Such as $, R$, USD or kr. */
export const UNIT = /^(\p{L}{0,3}\p{Sc}|[A-Z]{3}|kr\.?|zł|Kč|Ft|Fr\.|Rs\.?|R|円|元)$/u;
/** A cell may be of any length, and no amount is. */
const LONGEST_AMOUNT = 100;

export const COMMENT = /^(#|\/\/|--(?= )|%(?= ))/;
export const TOTAL =
  /^((grand |sub-? ?)?total[aes]?|sum(me|a)?|gesamt(summe)?|totaal|итого|合計|合计|\(\d+ rows?\))(?!\p{L})/iu;

export const DECIMAL = 'The option decimal: "." or "," says which mark is the decimal one';
export const ESCAPE = 'escape: "\\\\"';

export function nullValueHint(text: string): string | undefined {
  return COMMON_NULLS.test(text.trim())
    ? `For a nullable or an optional column, the option nullValues: [${quote(text.trim())}] reads it as no value`
    : undefined;
}

export function amountHint(
  node: Node,
  text: string,
  { currency, percent }: CsvOptions,
): string | undefined {
  const isNumber = alternativesOf(node).some(({ kind }) => NUMBERS.includes(kind));
  if (!isNumber || text.length > LONGEST_AMOUNT || !/\d/.test(text)) return undefined;
  const unit = text.replace(/[.,]?\d(.*\d)?|[\s()+\u2212-]/g, "");
  if (unit === "%")
    return percent
      ? undefined
      : 'The option percent: "fraction" reads 5% as 0.05, and percent: "number" reads it as 5';
  if (unit !== currency && UNIT.test(unit))
    return currency
      ? `The option currency is ${quote(currency)}`
      : `The option currency: ${quote(unit)} reads it`;
  return currency === undefined && unit === "" && /^\(.*\)$|\d ?-$/.test(text.trim())
    ? 'The option currency reads it as a negative amount; give "" where amounts have no sign of a currency'
    : undefined;
}

/** `raw` is a cell, or the rest of the input where its quote never closes. */
export function quoteHint(raw: string, options: CsvOptions): string {
  return raw.includes('\\"') && !options.escape
    ? `The option ${ESCAPE} reads a quote after a backslash`
    : "A quote inside quotes is written twice, and the option quote: false reads a file without quoting";
}

/** For any fault in a row. `cells` are its texts, and `line` is its start as it stands in the input. */
export function remarkHint(
  line: string,
  cells: readonly string[],
  width: number,
  { comment, footerRows }: CsvOptions,
): string | undefined {
  const [start] = (comment === undefined && COMMENT.exec(line)) || [];
  if (start) return `If the line is a comment, the option comment: ${quote(start)} passes over it`;
  const filled = cells.map((cell) => cell.trim()).filter(Boolean);
  const isSparse =
    width > 1 && (cells.length === 1 || (cells[0] === "" && 2 * filled.length <= width));
  return footerRows !== 0 && (isSparse || TOTAL.test(filled[0] ?? ""))
    ? "If the row is a total or a note at the end, the option footerRows passes over it"
    : undefined;
}

// The type of the texts at one place.
import { NUMBER_LITERAL } from "../../../codec/resolved-type/number-literal.js";
import { xml } from "../../../formats/xml/index.js";
import * as t from "../../../t.js";
import { distinct } from "../lists.js";
import {
  gainsExponent,
  isoKind,
  MAIL_DATE,
  numberKind,
  type ScalarName,
  widestNumber,
} from "../scalars.js";

export interface TextType {
  readonly kind: ScalarName;
  readonly rfc5322?: true;
}

function kindOf(text: string): ScalarName | "mail" {
  if (text === "true" || text === "false") return "boolean";
  if (MAIL_DATE.test(text)) return xml(t.date).tryDecode(`<a>${text}</a>`).ok ? "mail" : "string";
  if (!NUMBER_LITERAL.test(text) || /\d[eE]\d/.test(text)) return isoKind(text) ?? "string";
  // The last zero of 1.10 may matter, as in a version.
  return /^\d{1,2}\.\d?0$/.test(text) || gainsExponent(text) ? "decimal" : numberKind(text);
}

/** What is of more than one kind stays text. */
export function textTypeOf(texts: readonly string[]): TextType {
  const kinds = new Set(
    distinct(texts).map((text) => kindOf(text.replace(/^[ \t\n]+/, "").trimEnd())),
  );
  const number = widestNumber(kinds);
  if (kinds.has("date")) kinds.delete("day");
  const others = (["string", "boolean", "date", "day", "mail"] as const).filter((each) =>
    kinds.has(each),
  );
  const [kind = "string", another] = number ? [number, ...others] : others;
  if (another) return { kind: "string" };
  return kind === "mail" ? { kind: "date", rfc5322: true } : { kind };
}

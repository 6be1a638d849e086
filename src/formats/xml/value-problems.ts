// Words for a text that is no value of its type, and for a value that has no text.

import { textAt } from "../../codec/engine/utf8.js";
import type { Node } from "../../codec/resolved-type/node.js";
import { nameOf, wireOf } from "../../codec/resolved-type/queries.js";
import { type Problem, quote } from "../../errors.js";
import { Address, Status } from "../../wasm/layout.js";
import type { Tape } from "../../wasm/tape.js";
import { utf8Of } from "../../wasm/text-coders.js";
import { XmlRefusal, XmlStatus } from "../../wasm/xml-layout.js";
import { wrongText } from "../text/scalars.js";
import { Walker } from "./locate.js";
import { forbiddenCharacter } from "./names.js";
import { syntaxProblem } from "./syntax-problems.js";

const DATE_FORMS = "such as 2024-02-29, 2024-02-29T12:30:00Z or Thu, 29 Feb 2024 12:30:00 GMT";

function dateHint(text: string, isDay: boolean | undefined): string {
  if (/^-?\d{9,}(\.\d+)?$/.test(text))
    return "t.epochSeconds and t.epochMilliseconds read a count since 1970";
  if (isDay)
    return /\d[T ]\d\d?:\d\d/i.test(text)
      ? "t.date reads a time too"
      : "A day is a real one, such as 2024-02-29. t.string keeps any text, and t.convert reads other forms";
  const [, zone] = /:\d\d\s+(?!GMT|UTC?$|[ECMP][SD]T$|[AP]M$)([A-Z]{2,5})$/.exec(text) ?? [];
  const reason = zone
    ? `Of the names of zones, only GMT, UT and those of the United States are read, and ${zone} is none of them`
    : `A date is a real day, ${DATE_FORMS}`;
  return `${reason}. t.string keeps any text, and t.convert reads other forms`;
}

/** The problem of a text that spells no value of a scalar. */
export function textProblemOf(node: Node, text: string): Problem {
  const wire = wireOf(node);
  const problem = wrongText(node, text, DATE_FORMS);
  const trimmed = text.trim();
  if (trimmed === "")
    return {
      ...problem,
      hint: "t.nullable reads it as null, and the option blankAsAbsent as an absent member",
    };
  if (wire.kind === "date") return { ...problem, hint: dateHint(trimmed, wire.isDay) };
  const isNumber = wire.kind === "int" || wire.kind === "number";
  return isNumber && /^[-+.\deE]+(?:[ \t\r\n]+[-+.\deE]+)+$/.test(trimmed)
    ? { ...problem, hint: "A list with xml: { list: true } reads values with spaces between them" }
    : problem;
}

function innerProblem(text: string, status: number, offset: number): Problem {
  const bytes = utf8Of(text);
  const at = textAt(bytes.subarray(0, offset)).length;
  const walker = new Walker(text);
  const open = walker.elementsAt(at).at(-1);
  const isCut = offset >= bytes.length;
  const { code, expected, actual, hint } = syntaxProblem(
    isCut ? Status.CutOff : status,
    text.slice(at),
    walker.markup,
    open,
    {},
  );
  if (status === XmlStatus.WrongEndTag && !open)
    return { code, expected: "well-formed XML", actual: `${actual}, which ends no element` };
  return {
    code,
    expected: `well-formed XML, with ${isCut && !open && !/^</.test(walker.markup) ? "the rest of its markup" : expected}`,
    actual: isCut ? "the end of the string" : `${actual} at index ${at}`,
    hint:
      status === XmlStatus.UnboundPrefix
        ? "The option prefixes declares one"
        : isCut
          ? undefined
          : hint,
  };
}

export function unwritable(node: Node, tape: Tape, slot: number): Problem {
  const { i32, f64 } = tape;
  const status = i32[(Address.Aside + XmlRefusal.Status) / 4];
  const text = node.kind === "string" ? tape.stringAt(i32[2 * slot], i32[2 * slot + 1]) : "";
  switch (status) {
    case XmlStatus.BadCharacter:
      return {
        code: "encoding",
        expected: "text that XML can hold",
        actual: `the character ${forbiddenCharacter(text)}`,
        hint: "t.bytes holds any data",
      };
    case XmlStatus.BadListItem:
      return {
        code: "encoding",
        expected: "an item with some text and no white space",
        actual: node.kind === "string" ? quote(text) : `${nameOf(node)} without a text`,
        hint: "Without xml: { list: true }, each item has an element",
      };
    case XmlStatus.BadMailDate:
      return {
        code: "encoding",
        expected: "a date of whole seconds in the years 0 to 9999",
        actual: new Date(f64[slot]).toISOString(),
        hint: "RFC 5322 has no form for it. setUTCMilliseconds(0) drops a fraction",
      };
    default:
      return innerProblem(text, status, i32[(Address.Aside + XmlRefusal.Offset) / 4]);
  }
}

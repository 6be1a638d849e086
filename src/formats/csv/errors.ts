// Words and places for the faults in CSV.

import type { FailedRead } from "../../codec/engine/format.js";
import { badUtf8, lineCounter, offsetIn, utf8Length } from "../../codec/engine/text-input.js";
import type { MapNode, Node } from "../../codec/resolved-type/node.js";
import { nameOf, wireOf } from "../../codec/resolved-type/queries.js";
import { InputFault, limitProblem } from "../../codec/wording/faults.js";
import { explainStatus, type Found } from "../../codec/wording/input-problems.js";
import { cutOff, type Finding, type Path, type Problem, quote } from "../../errors.js";
import { CsvStatus } from "../../wasm/csv-layout.js";
import { Status } from "../../wasm/layout.js";
import { isLimit, type StatusFault } from "../../wasm/status-fault.js";
import { type Part, partsIn } from "../columns/arrangement.js";
import { emptyCell, extraCell } from "../columns/problems.js";
import { wrongText } from "../text/scalars.js";
import { amountHint, DECIMAL, ESCAPE, nullValueHint, quoteHint, remarkHint } from "./hints.js";
import type { CsvOptions } from "./options.js";
import type { CsvPlan } from "./plan.js";
import {
  BACKSLASH,
  hasOnlyEmptyQuotes,
  QUOTE,
  type Row,
  rawCell,
  rowAt,
  type Syntax,
  syntaxOf,
  textOf,
  unknownEscapeIn,
} from "./rows.js";

/** For a cell that can be read in two ways, or that has lost something. */
const DOUBTS: Readonly<Partial<Record<Status | CsvStatus, string>>> = {
  [Status.AmbiguousNumber]: `It is ambiguous: the mark may be the decimal one, or stand between thousands. ${DECIMAL}`,
  [CsvStatus.MixedDecimalMarks]: `It has a decimal comma, which makes the points in earlier cells such as 1.234 ambiguous. ${DECIMAL}`,
  [Status.AmbiguousDate]:
    'The order of day and month is ambiguous. The option dateOrder: "DMY", "MDY" or "YMD" settles it',
  [Status.ShortYear]: "Its century is ambiguous. The option firstYear, such as 1950, settles it",
  [Status.RoundedNumber]:
    "A spreadsheet has rounded it for display; export the column as text or with all its digits",
};

const CLOCK_CHANGES: Readonly<Partial<Record<Status, string>>> = {
  [Status.OutOfRange]: "skip",
  [Status.Repeated]: "repeat",
};

function wrongCell(node: Node, text: string, options: CsvOptions): Problem {
  const { decimal, dateOrder } = options;
  const problem = wrongText(
    node,
    text,
    dateOrder ? `here in the order ${dateOrder}` : "such as 2024-02-29, 29.02.2024 or 29 Feb 2024",
  );
  const wire = wireOf(node);
  const { kind } = wire;
  const hint = nullValueHint(text) ?? amountHint(node, text, options);
  if (hint) return { ...problem, hint };
  if (kind === "boolean")
    return { ...problem, hint: "A boolean is true or false, t or f, yes or no, y or n, 1 or 0" };
  if (kind === "date" && wire.isDay && text.includes(":"))
    return { ...problem, hint: "A day has no time but 0:00, and t.date reads any" };
  if (kind === "date" && /^\d{5}(\.\d+)?$/.test(text.trim()))
    return {
      ...problem,
      hint: "It looks like a spreadsheet's serial number; format the column as dates before saving",
    };
  const hasOtherMark = decimal && kind !== "enum" && text.includes(decimal === "." ? "," : ".");
  return {
    ...problem,
    hint: problem.hint ?? (hasOtherMark ? `The option decimal is "${decimal}"` : undefined),
  };
}

function unknownEscape(pair: string, raw: string): Problem {
  return {
    code: "syntax",
    expected: "a known escape",
    actual: quote(raw),
    hint: (pair === raw && nullValueHint(raw)) || "A backslash in a text is written twice",
  };
}

function cellProblem(status: Status, node: Node, text: string, options: CsvOptions): Problem {
  if (CLOCK_CHANGES[status] && wireOf(node).kind === "date")
    return {
      code: "type",
      expected: nameOf(node),
      actual: quote(text),
      hint: `The clocks of ${options.timeZone}, which the option timeZone names, ${CLOCK_CHANGES[status]} this time. It needs an offset, such as +01:00`,
    };
  const found: Found = {
    kind: /^\s*\d+\s*$/.test(text) ? "number" : "string",
    shown: quote(text),
    length: () => 0,
    keys: () => [],
  };
  if (DOUBTS[status]) {
    const reason = status === Status.RoundedNumber ? undefined : "ambiguous";
    return {
      code: "type",
      expected: nameOf(node),
      actual: quote(text),
      hint: DOUBTS[status],
      reason,
    };
  }
  switch (status) {
    case Status.WrongType:
      return wrongCell(node, text, options);
    case Status.EmptyCell:
      return emptyCell(node, text);
    case Status.UnknownTag:
      return explainStatus(
        status,
        node,
        found.kind === "number" ? { ...found, shown: text.trim() } : found,
      ).problem;
    default:
      return explainStatus(status, node, found).problem;
  }
}

/** The part that a builder has refused. Its offset is the start of a cell, or else the end of one inside it. */
function refusedPart(
  { member }: InputFault,
  plan: CsvPlan,
  position: number,
  isCell: boolean,
): Part | undefined {
  const { positions, others } = plan.preamble;
  const holds = (part: Part): boolean =>
    partsIn(part).some((each) =>
      "column" in each
        ? positions.get(each.column) === position
        : each.kind === "rest" && others.includes(position),
    );
  const all = partsIn(plan.arrangement.row);
  const groups = all.filter((part) => part.kind !== "cell" && holds(part)).reverse();
  if (member) {
    const own = (part: Part): Part | undefined =>
      "parts" in part ? part.parts.find((each) => each.member === member) : undefined;
    return [...groups, ...all].map(own).find(Boolean);
  }
  if (isCell) return undefined;
  const mayRefuse = ({ node }: Part): boolean => {
    const inner = node.kind === "nullable" ? node.inner : node;
    return inner.kind === "record"
      ? Boolean(inner.construction ?? inner.afterDecode)
      : "inner" in inner;
  };
  return groups.find(mayRefuse) ?? plan.arrangement.row;
}

function extraCellHint(bytes: Uint8Array, row: Row, syntax: Syntax, plan: CsvPlan): string {
  const { delimiter, hasQuotes, hasEscapes } = syntax;
  const { titles, starts } = plan.preamble;
  if (!hasEscapes && row.bounds.slice(1, -1).some((start) => bytes[start - 2] === BACKSLASH))
    return `The option ${ESCAPE} reads a delimiter after a backslash`;
  const hint = `Text or a number with ${quote(delimiter)} in it needs ${hasQuotes ? "quotes" : "an escape"}`;
  // Any first line can be the header of a map.
  return starts && plan.arrangement.columns.length === 0
    ? `${hint}. If ${quote(titles[0])} starts no header, the option titleRows or comment passes over it`
    : hint;
}

function withHint(problem: Problem, hint: string | undefined): Problem {
  return { ...problem, hint: [problem.hint, hint].filter(Boolean).join(". ") || undefined };
}

function explainInRow(
  fault: StatusFault | InputFault,
  row: Row,
  syntax: Syntax,
  { bytes, plan: anyPlan, settings }: FailedRead,
): { problem: Problem; path: Path } {
  const plan = anyPlan as CsvPlan;
  const { titles, positions } = plan.preamble;
  const position = row.bounds.slice(0, -1).findLastIndex((start) => start <= fault.offset);
  const raw = rawCell(bytes, row, position);
  const options: CsvOptions = settings;
  const placed = (problem: Problem, at = position): { problem: Problem; path: Path } => {
    const column = [...positions].find(([, each]) => each === at)?.[0];
    const title = titles[at];
    const note =
      column && title !== column.title ? `Its column is titled ${quote(title)}` : undefined;
    return {
      problem: withHint(problem, note),
      path: column?.path ?? (title ? [title] : []),
    };
  };

  if (fault instanceof InputFault) {
    const part = refusedPart(fault, plan, position, row.bounds[position] === fault.offset);
    if (!part) return placed(fault.problem);
    const own = "column" in part ? positions.get(part.column) : undefined;
    const actual = own === undefined ? "no such column" : "an empty cell";
    return {
      problem: fault.member ? { ...fault.problem, actual, hint: undefined } : fault.problem,
      path: part.path,
    };
  }
  const { status, node } = fault;
  const count = row.bounds.length - 1;
  const isAboutText = status === Status.BadCell || status === Status.WrongType;
  const pair = isAboutText && syntax.hasEscapes && unknownEscapeIn(raw);
  if (pair) return placed(unknownEscape(pair, raw));
  switch (status) {
    case Status.CutOff:
      return placed(
        bytes[fault.offset] === QUOTE
          ? withHint(cutOff("the closing quote of this cell"), quoteHint(raw, options))
          : cutOff("the rest of the row after this backslash"),
      );
    case Status.StrayText:
      return placed({ code: "syntax", expected: "a row of data", actual: quote(raw) });
    case Status.TextAfterQuote:
      return placed({
        code: "syntax",
        expected: "the end of the cell after its closing quote",
        actual: quote(raw),
        hint: quoteHint(raw, options),
      });
    case Status.ExtraCell:
      return {
        problem: extraCell(
          titles.length,
          position,
          textOf(raw, syntax),
          extraCellHint(bytes, row, syntax, plan),
        ),
        path: [],
      };
    case Status.BadCell: {
      const cell = bytes.subarray(row.bounds[position], row.bounds[position + 1] - 1);
      return placed(badUtf8(cell[utf8Length(cell)]));
    }
    case Status.LackingCell: {
      const { part, position: wanted } = plan.parts[node];
      const actual =
        wanted < 0 ? "no such column" : `a row of ${count} ${count === 1 ? "cell" : "cells"}`;
      return { problem: { code: "missing", expected: nameOf(part.node), actual }, path: part.path };
    }
    case Status.MissingTag: {
      const choice = partsIn(plan.arrangement.row).find(
        (each) => each.kind === "choice" && wireOf(each.node) === wireOf(plan.nodes[node]),
      );
      const { problem } = explainStatus(status, plan.nodes[node], {
        kind: "object",
        shown: "",
        length: () => 0,
        keys: () => [...titles],
      });
      return {
        problem: { ...problem, actual: "no tag" },
        path: choice?.kind === "choice" ? choice.column.path : [],
      };
    }
    default:
      return placed(
        isLimit(status)
          ? limitProblem(status, settings)
          : cellProblem(status, plan.nodes[node], textOf(raw, syntax), settings),
      );
  }
}

function wrongTitle({ arrangement, parts, preamble }: CsvPlan, id: number): Finding {
  const title = preamble.titles[parts[id].position];
  const { key } = wireOf(arrangement.rest?.node as Node) as MapNode;
  return {
    problem: { code: "type", expected: `a title of type ${nameOf(key)}`, actual: quote(title) },
    path: [title],
  };
}

export function explain(failure: FailedRead): Finding[] {
  const { input, data, bytes, faults } = failure;
  const plan = failure.plan as CsvPlan;
  const options: CsvOptions = failure.settings;
  const { encoding, skipEmptyRows = true } = options;
  const syntax = syntaxOf(plan.preamble.delimiter, options);
  const positionAt = lineCounter(bytes);
  const positionOf = (place: number): Finding["position"] => {
    const at = positionAt(place);
    return {
      ...at,
      offset: offsetIn(input, data, typeof data === "string" ? at.offset : place, encoding),
    };
  };
  let row = rowAt(bytes, plan.isPortion ? 0 : plan.preamble.size, syntax);
  let index = 0;
  const isRecord = (): boolean =>
    skipEmptyRows
      ? !(row.isBlank || (plan.quotesAll && hasOnlyEmptyQuotes(bytes, row)))
      : !row.isComment;
  let hinted: Row | undefined;
  /** Each row gets it once. */
  const rowHint = (): string | undefined => {
    if (hinted === row) return undefined;
    hinted = row;
    const raw = row.bounds.slice(1).map((_, position) => rawCell(bytes, row, position));
    const cells = raw.map((cell) => textOf(cell, syntax));
    return remarkHint(raw[0], cells, plan.preamble.titles.length, options);
  };
  return faults
    .toSorted((a, b) => a.offset - b.offset)
    .map((fault) => {
      if (!(fault instanceof InputFault) && (fault.status as number) === CsvStatus.WrongTitle)
        return {
          ...wrongTitle(plan, fault.node),
          position: positionOf(
            plan.isPortion ? 0 : (plan.preamble.starts?.[plan.parts[fault.node].position] ?? 0),
          ),
        };
      for (; row.next <= fault.offset && !row.isCut; row = rowAt(bytes, row.next, syntax))
        index += Number(isRecord());
      const { problem, path } = explainInRow(fault, row, syntax, failure);
      const isSure = problem.code === "limit" || problem.reason === "cut-off";
      return {
        problem: isSure ? problem : withHint(problem, rowHint()),
        path: plan.isPortion ? path : [index, ...path],
        position: positionOf(fault.offset),
      };
    });
}

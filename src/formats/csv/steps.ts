// The steps that read an ordinary row in one pass, in the order of its columns. See assembly/csv/steps.ts.
import type { Node } from "../../codec/resolved-type/node.js";
import { keyedColumnsOf, wireOf } from "../../codec/resolved-type/queries.js";
import { IfEmpty, StepKind } from "../../wasm/csv-layout.js";
import { isAbsentWhenBlank, type Part, partsIn } from "../columns/arrangement.js";
import type { Binding } from "../columns/header.js";

/** `CsvStep` says what the members mean. Slots count from the start of the row's block. */
export interface Step {
  readonly kind: StepKind;
  readonly slot?: number;
  readonly target?: number;
  readonly ifEmpty?: IfEmpty;
  readonly node?: Node;
}

const CELL_KINDS: Partial<Record<Node["kind"], StepKind>> = {
  string: StepKind.Text,
  int: StepKind.Int,
  number: StepKind.Number,
  boolean: StepKind.Boolean,
  date: StepKind.Date,
  enum: StepKind.Enum,
};

/** Stands for the slot of the row's own value, which follows the block. */
export const OWN_SLOT = -1;

interface ColumnSteps {
  readonly before: Step[];
  cell: Step;
  readonly after: Step[];
}

function ifEmptyOf(part: Part, blankAsAbsent: boolean): IfEmpty {
  const { empty, node } = part;
  if (empty === "absent" || (blankAsAbsent && isAbsentWhenBlank(part))) return IfEmpty.Absent;
  if (empty === "null" && node.kind === "nullable") return IfEmpty.Null;
  return empty === "present" && wireOf(node).kind === "string" ? IfEmpty.GoOn : IfEmpty.GiveUp;
}

class StepMaker {
  size = 0;
  readonly columns: ColumnSteps[];
  /** For the members that the header has no column for. */
  readonly absences: Step[] = [];

  constructor(
    readonly binding: Binding,
    readonly blankAsAbsent: boolean,
  ) {
    this.columns = binding.titles.map(() => ({
      before: [],
      cell: { kind: StepKind.Skip, ifEmpty: IfEmpty.GoOn },
      after: [],
    }));
    for (const position of binding.unused)
      this.columns[position].cell = { kind: StepKind.Vacant, ifEmpty: IfEmpty.GoOn };
  }

  /** The first column of a part that the header has. */
  #columnOf(part: Part): ColumnSteps | undefined {
    const positions = partsIn(part).map((each) =>
      each.kind === "cell" ? this.binding.positions.get(each.column) : undefined,
    );
    return this.columns[positions.find((position) => position !== undefined) ?? -1];
  }

  /** Adds a step for each box around a node's value, and returns the slot of that value. */
  #unbox(node: Node, slot: number, kind: StepKind, steps: Step[]): number {
    if (!("inner" in node)) return slot;
    if (node.kind !== "check" && node.kind !== "convert")
      return this.#unbox(node.inner, slot, kind, steps);
    steps.push({ kind, slot, target: this.size });
    return this.#unbox(node.inner, this.size++, kind, steps);
  }

  /** Returns whether the part has steps. */
  add(part: Part, slot: number): boolean {
    if (part.kind === "choice" || part.kind === "rest") return false;
    const wire = wireOf(part.node);
    const column = this.#columnOf(part);
    if (part.member?.isIgnored || !column) {
      this.absences.push({ kind: StepKind.Absent, slot });
      return part.kind === "cell" && (part.mayLack || part.member?.isIgnored === true);
    }
    if (part.kind === "cell") {
      const kind = CELL_KINDS[wire.kind];
      if (kind === undefined) return false;
      const value = this.#unbox(part.node, slot, StepKind.Box, column.before);
      column.cell = {
        kind,
        slot: value,
        target: slot,
        ifEmpty: ifEmptyOf(part, this.blankAsAbsent),
        node: wire,
      };
      return true;
    }
    let row = slot;
    if (part.kind === "group") {
      const own = this.#unbox(part.node, slot, StepKind.Link, column.after);
      row = this.size;
      this.size += wire.kind === "record" ? keyedColumnsOf(wire).columns.length : part.parts.length;
      const kind = wire.kind === "record" ? StepKind.Link : StepKind.Tuple;
      column.after.push({ kind, slot: own, target: row, node: wire });
    }
    if (!part.parts.every((inner) => this.add(inner, row + inner.slot))) return false;
    // A group's place is its first cell with a value, and one without any may be no group.
    column.cell = { ...column.cell, ifEmpty: IfEmpty.GiveUp };
    return true;
  }
}

/** The steps of a row and the slots that it takes, unless its type has a part that only the general reader knows. */
export function stepsOf(
  row: Part,
  binding: Binding,
  blankAsAbsent: boolean,
): { steps: Step[]; size: number } | undefined {
  const maker = new StepMaker(binding, blankAsAbsent);
  if (row.kind !== "group" || !maker.add(row, OWN_SLOT) || maker.size === 0) return undefined;
  const cells = maker.columns.flatMap(({ before, cell, after }) => [...before, cell, ...after]);
  return { steps: [...cells, ...maker.absences, { kind: StepKind.End }], size: maker.size };
}

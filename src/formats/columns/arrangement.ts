// The type of a row as columns, for CSV and for tables. Each place in the type is a part, and each scalar a cell.

import { hasNoFallback, REQUIRED, whenAbsent } from "../../codec/resolved-type/absence.js";
import type {
  MapNode,
  Member,
  Node,
  RecordNode,
  UnionNode,
} from "../../codec/resolved-type/node.js";
import { columnsOf, hasTextForm, nameOf, wireOf } from "../../codec/resolved-type/queries.js";
import { DefinitionError, type Path, quote } from "../../errors.js";
import { holdsNull, isScalar, mayBeEmpty, textProblem } from "../text/scalars.js";

export interface Column {
  readonly title: string;
  readonly path: Path;
  /** The titles that are read as it, as `foldTitle` makes them. */
  readonly spellings: Set<string>;
  /** Whether a header without it is an error. */
  isRequired: boolean;
  isWritten: boolean;
}

export interface RowPlace {
  readonly node: Node;
  readonly path: Path;
  readonly member?: Member;
  /** In the row or the tuple around it. */
  readonly slot: number;
  /** What it is where its cells are empty. A group that is "present" is read all the same; a cell is the empty text. */
  readonly empty: "absent" | "null" | "present" | "refused";
  /** Whether it may be absent where a row or the header has no cell for it. */
  readonly mayLack: boolean;
  /** Whether it may be absent in a value that is written. */
  readonly isOptional: boolean;
  /** Whether it becomes null where it is absent. */
  readonly defaultsToNull: boolean;
}

export type Part = RowPlace &
  (
    | { readonly kind: "cell"; readonly column: Column }
    | { readonly kind: "group" | "flat"; readonly parts: readonly Part[] }
    | { readonly kind: "choice"; readonly column: Column; readonly parts: readonly Part[] }
    /** The columns that no member has. `value` is the place of each. */
    | { readonly kind: "rest"; readonly value: RowPlace }
  );

export interface Arrangement {
  readonly row: Part;
  readonly columns: readonly Column[];
  readonly rest?: Part & { readonly kind: "rest" };
  /** Whether the members have names. */
  readonly hasTitles: boolean;
  /** Whether older versions of a model have columns of their own. */
  readonly hasUpgrades: boolean;
}

/** Titles match in any case and form of Unicode, with any space around them. */
export function foldTitle(title: string): string {
  return title.normalize("NFKC").trim().toLowerCase();
}

export function isUntitled({ title }: Column): boolean {
  return title.trim() === "";
}

/** Whether the option blankAsAbsent makes a cell absent that is otherwise null when empty. */
export function isAbsentWhenBlank({
  node,
  empty,
  member,
  mayLack,
  defaultsToNull,
}: RowPlace): boolean {
  return (
    empty === "null" && member !== undefined && mayLack && !defaultsToNull && !mayBeEmpty(node)
  );
}

/** The parts of a part, at any depth and with itself first. */
export function partsIn(part: Part): Part[] {
  return [part, ...("parts" in part ? part.parts.flatMap(partsIn) : [])];
}

/** Where the walk through the type stands. */
interface Trail {
  readonly path: Path;
  /** Every way to spell the title so far. */
  readonly titles: readonly string[];
  readonly isSure: boolean;
  readonly isWritten: boolean;
  readonly around: readonly Node[];
  /** The members that have claimed titles. Those of another variant do not count. */
  readonly owners: Map<string, Path>;
}

/** Far more than a spreadsheet has. Shared parts can multiply to any number. */
const MAX_COLUMNS = 20_000;

class Arranger {
  readonly problems = new Set<string>();
  readonly columns = new Map<string, Column>();
  rest: Arrangement["rest"];
  hasUpgrades = false;
  #cells = 0;

  constructor(readonly format: string) {}

  #report({ path }: Trail, problem: string): void {
    this.problems.add(`${["$", ...path].join(".")}: ${problem}`);
  }

  /** A title that the member gives itself, `isTitled`, may be empty, or that of an earlier column. */
  #column(trail: Trail, isRequired: boolean, isWritten: boolean, isTitled = false): Column {
    const { path, titles, owners } = trail;
    const title = path.join(".") || (path.length ? "" : "value");
    const spellings = path.length ? titles.map(foldTitle) : [title];
    // No folded title has a space at its start, so these keys are free.
    let key = spellings[0];
    for (let count = 2; isTitled && owners.has(key) && this.columns.has(key); count++) {
      if (isWritten && !this.columns.get(key)?.isWritten)
        this.#report(
          trail,
          `an earlier column ${quote(title)} is not written, and would be read from this one`,
        );
      key = ` ${count} ${spellings[0]}`;
    }
    const column = this.columns.get(key) ?? {
      title,
      path,
      spellings: new Set(),
      isRequired,
      isWritten,
    };
    this.columns.set(key, column);
    column.isWritten ||= isWritten;
    if (spellings[0] === "" && !isTitled) this.#report(trail, "a column needs a title");
    if (++this.#cells > MAX_COLUMNS)
      throw new DefinitionError([`${this.format}: a row has ${MAX_COLUMNS} columns at most`]);
    for (const spelling of new Set(spellings)) {
      const claim = spelling === spellings[0] ? key : spelling;
      const other = owners.get(claim);
      if (other)
        this.#report(
          trail,
          `${quote(other.join("."))} has the title ${quote(spelling)} too, in some case`,
        );
      owners.set(claim, path);
      column.spellings.add(spelling);
    }
    return column;
  }

  #step(trail: Trail, names: readonly (string | number)[]): Trail {
    const titles = trail.path.length
      ? trail.titles.flatMap((title) => names.map((name) => `${title}.${name}`))
      : names.map(String);
    return { ...trail, path: [...trail.path, names[0]], titles };
  }

  /** `absence` is what `whenAbsent` says of it. */
  #place(node: Node, { path }: Trail, slot: number, absence: unknown, member?: Member): RowPlace {
    const isCell = isScalar(node);
    const hasValue = hasNoFallback(absence) && (!isCell || mayBeEmpty(node));
    const empty = holdsNull(node)
      ? "null"
      : hasValue
        ? "present"
        : absence === REQUIRED
          ? "refused"
          : "absent";
    return {
      node,
      path,
      member,
      slot,
      empty,
      mayLack: absence !== REQUIRED,
      isOptional: member ? member.optional : absence === undefined,
      defaultsToNull: absence === null,
    };
  }

  #members(record: RecordNode, trail: Trail): Part[] {
    return record.members.flatMap((member) => {
      const { title, name, aliases, role, type, slot, isWritten } = member;
      const own =
        role === "flat" || role === "rest"
          ? trail
          : this.#step(trail, [...new Set([title ?? name, name, ...aliases])]);
      const next = { ...own, isWritten: trail.isWritten && isWritten };
      const place = this.#place(
        type,
        next,
        role === "flat" ? 0 : slot,
        role === "rest" ? REQUIRED : whenAbsent(record, member),
        member,
      );
      return this.part(place, next) ?? [];
    });
  }

  #choice(place: RowPlace, union: UnionNode, trail: Trail): Part | undefined {
    const { tag } = union.choice;
    if (!tag) {
      this.#report(
        trail,
        `the members of ${nameOf(union)} need a column that tells them apart; give the union a tag`,
      );
      return undefined;
    }
    const untagged = union.variants[union.choice.kinds.object ?? -1];
    if (
      union.isOneRecord &&
      untagged?.kind === "record" &&
      !columnsOf(untagged).some(({ name }) => name === tag.name)
    ) {
      this.#report(
        trail,
        "a flattened union has to be there in every row; without flatten it may be absent",
      );
      return undefined;
    }
    this.hasUpgrades ||= union.version !== undefined && union.variants.length > 1;
    const claimed = new Map<string, Path>();
    const parts = union.variants.map((variant, index) => {
      const owners = new Map(trail.owners);
      const own = {
        ...trail,
        owners,
        isSure: false,
        isWritten: trail.isWritten && !(union.version !== undefined && index > 0),
      };
      const part = isScalar(variant)
        ? undefined
        : this.part(this.#place(variant, own, 0, REQUIRED), own);
      if (isScalar(variant))
        this.#report(
          trail,
          textProblem(wireOf(variant), this.format) ??
            `${nameOf(variant)} has no place beside the tag`,
        );
      for (const entry of owners) claimed.set(...entry);
      return part;
    });
    for (const entry of claimed) trail.owners.set(...entry);
    const own = parts
      .flatMap((part) => (part ? partsIn(part) : []))
      .find((part) => part.member?.name === tag.name && part.path.length === trail.path.length + 1);
    if (parts.includes(undefined)) return undefined;
    const column =
      own?.kind === "cell"
        ? own.column
        : this.#column(this.#step(trail, [tag.name]), false, trail.isWritten);
    // Without a version, the row's own error says more.
    column.isRequired ||=
      trail.isSure &&
      union.choice.kinds.object === undefined &&
      union.version === undefined &&
      parts.length > 0;
    return { ...place, kind: "choice", column, parts: parts as Part[] };
  }

  #rest(place: RowPlace, map: MapNode, trail: Trail): Part | undefined {
    const isOfRow = trail.path.length === 0 && !trail.around.some(({ kind }) => kind === "union");
    const problem = textProblem(wireOf(map.value), this.format);
    if (problem || !isOfRow || !hasTextForm(map.key) || !isScalar(map.value)) {
      this.#report(
        trail,
        problem ?? "a map has no fixed columns; only a row, or its rest, may be a map of scalars",
      );
      return undefined;
    }
    const value = this.#place(map.value, trail, 0, map.skipsUndefined ? undefined : REQUIRED);
    this.rest = {
      ...place,
      kind: "rest",
      value: {
        ...value,
        mayLack: true,
        isOptional: true,
        empty: value.empty === "refused" ? "absent" : value.empty,
      },
    };
    return this.rest;
  }

  part(place: RowPlace, outer: Trail): Part | undefined {
    const wire = wireOf(place.node);
    if (isScalar(wire)) {
      const problem =
        textProblem(wire, this.format) ??
        (wire.kind === "union"
          ? wire.variants.map((each) => textProblem(wireOf(each), this.format)).find(Boolean)
          : undefined);
      if (problem) this.#report(outer, problem);
      return {
        ...place,
        kind: "cell",
        column: this.#column(
          outer,
          outer.isSure && !place.mayLack,
          outer.isWritten,
          place.member?.title !== undefined,
        ),
      };
    }
    if (outer.around.includes(wire)) {
      this.#report(outer, `${nameOf(wire)} holds itself, and would need columns without end`);
      return undefined;
    }
    const trail = {
      ...outer,
      isSure: outer.isSure && place.empty === "present",
      around: [...outer.around, wire],
    };
    switch (wire.kind) {
      case "record":
        return {
          ...place,
          kind: wire.isFlat ? "flat" : "group",
          parts: this.#members(wire, trail),
        };
      case "tuple": {
        const items = wire.items.map((item, index) => [item, this.#step(trail, [index])] as const);
        return {
          ...place,
          kind: "group",
          parts: items.flatMap(
            ([item, own], index) => this.part(this.#place(item, own, index, REQUIRED), own) ?? [],
          ),
        };
      }
      case "union":
        return this.#choice(place, wire, trail);
      case "map":
        return this.#rest(place, wire, trail);
      default:
        this.#report(
          trail,
          "a list has no fixed columns; t.convert can make one cell of it, and a tuple has a column for each item",
        );
        return undefined;
    }
  }

  row(node: Node): Part | undefined {
    const trail: Trail = {
      path: [],
      titles: [],
      isSure: true,
      isWritten: true,
      around: [],
      owners: new Map(),
    };
    if (holdsNull(node) && !isScalar(node))
      this.#report(trail, "a row cannot be null, since an empty one is passed over");
    return this.part(this.#place(node, trail, 0, REQUIRED), trail);
  }
}

const arrangements = new WeakMap<Node, Arrangement>();

/** Throws a `DefinitionError` for a type that has no columns. `name` is that of the codec's function. */
export function arrangementOf(row: Node, name: "csv" | "table"): Arrangement {
  const known = arrangements.get(row);
  if (known) return known;
  const arranger = new Arranger(name === "csv" ? "CSV" : "a table");
  const part = arranger.row(row);
  const { problems, columns, rest, hasUpgrades } = arranger;
  if (problems.size === 0 && columns.size === 0 && !rest) problems.add("$: a row needs a column");
  if (problems.size === 0 && [...columns.values()].every(isUntitled) && columns.size > 0)
    problems.add("$: a header needs a title that is not empty");
  if (!part || problems.size > 0)
    throw new DefinitionError([...problems].map((problem) => `${name}: ${problem}`));
  const hasTitles = part.kind !== "cell" && wireOf(row).kind !== "tuple";
  const arrangement = { row: part, columns: [...columns.values()], rest, hasTitles, hasUpgrades };
  arrangements.set(row, arrangement);
  return arrangement;
}

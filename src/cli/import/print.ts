// From shapes to declarations. Each stands after those that it uses, and `t.lazy` closes a circle.
import { decodeDefault } from "../../json-schema/from/defaults.js";
import {
  type Form,
  type FormOf,
  type Gap,
  isAnything,
  type Shape,
} from "../../json-schema/from/shape.js";
import { isNull, unionOf } from "../../json-schema/from/union.js";
import { singular } from "../infer/names.js";
import type { Style } from "./arguments.js";
import { classBody, freeKey, type PrintedMember, plainObject } from "./members.js";
import type { Model, Printed } from "./model.js";
import { typeNamer } from "./names.js";
import { type Plan, planOf, type Unit } from "./plan.js";
import { decodingFor, isDate, printScalar } from "./scalars.js";
import { comment, list, literal } from "./text.js";

/** The notes go to the nearest member or declaration. */
type Piece = Printed & { readonly notes: readonly string[]; readonly isClass?: boolean };

interface Progress {
  /** How many others were being printed when it began. */
  readonly depth: number;
  readonly hint: string;
  name?: string;
}

/** A type that is used twice gets a name from this length on. */
const LONG_CODE = 80;

function joined(code: string, type: string, parts: readonly Piece[] = []): Piece {
  return { code, type, notes: [...new Set(parts.flatMap(({ notes }) => notes))] };
}

function orNull(piece: Piece): Piece {
  return joined(`t.nullable(${piece.code})`, `${piece.type} | null`, [piece]);
}

function dictionaryOf(value: Piece): Piece {
  return joined(`t.record(${value.code})`, `{ [key: string]: ${value.type} }`, [value]);
}

function byNumbers(value: Piece): Piece {
  const type = `{ [key: number]: ${value.type} }`;
  const test =
    '(value) => Object.keys(value).every((key) => String(+key) === key) || "numbers as keys"';
  return joined(`(t.check(t.record(${value.code}), { test: ${test} }) as Type<${type}>)`, type, [
    value,
  ]);
}

export class Printer {
  readonly declarations: string[] = [];
  /** The names that the declarations need from the package. */
  readonly imports = new Set<string>();
  /** What the types leave unchecked. */
  readonly notes = new Set<string>();
  hasClosedObjects = false;
  readonly plan: Plan;
  readonly #nameFor = typeNamer();
  readonly #done = new Map<Unit, Piece>();
  readonly #open = new Map<Unit, Progress>();
  readonly #byBody = new Map<string, string>();
  /** For each unit that is part of a circle, the one at which that circle was entered. */
  readonly #circles = new Map<Unit, Unit>();
  /** The outermost open unit that the present one leads back to. */
  #reached: Unit | undefined;

  constructor(
    readonly model: Model,
    readonly style: Style,
  ) {
    this.plan = planOf(model, this.#nameFor);
    for (const [index, { shape }] of model.roots.entries()) {
      const name = this.plan.exported[index];
      const piece = this.#shape(shape, name);
      if (piece.code !== name) this.#declare(name, piece, comment(piece.notes), false);
    }
  }

  #declare(name: string, { code, type, isClass }: Piece, words: string, isCircular: boolean): void {
    if (isClass) this.imports.add("model");
    else this.imports.add(isCircular ? "type Type" : "type Infer");
    if (isClass && code.includes("@field(")) this.imports.add("field");
    if (code.includes("t.")) this.imports.add("t");
    // The compiler cannot infer the type of what holds itself.
    const lines = isClass
      ? ["@model()", `export class ${name} ${code}`]
      : isCircular
        ? [`export const ${name}: Type<${name}> = ${code};`, `export type ${name} = ${type};`]
        : [`export const ${name} = ${code};`, `export type ${name} = Infer<typeof ${name}>;`];
    this.declarations.push(words + lines.join("\n"));
  }

  #reach(unit: Unit | undefined): void {
    const depthOf = (each: Unit | undefined): number =>
      (each && this.#open.get(each)?.depth) ?? Infinity;
    if (depthOf(unit) < depthOf(this.#reached)) this.#reached = unit;
  }

  #unit(unit: Unit, hint: string, print: (hint: string) => Piece): Piece {
    const done = this.#done.get(unit);
    if (done) {
      let entry = this.#circles.get(unit);
      while (entry && !this.#open.has(entry)) entry = this.#circles.get(entry);
      this.#reach(entry);
      return done;
    }
    const open = this.#open.get(unit);
    if (open) {
      this.#reach(unit);
      open.name ??= this.#nameFor(open.hint);
      return joined(`t.lazy(() => ${open.name})`, open.name);
    }
    const given = this.plan.names.get(unit)?.name;
    const progress: Progress = { depth: this.#open.size, hint: given ?? hint, name: given };
    const outer = this.#reached;
    this.#reached = undefined;
    this.#open.set(unit, progress);
    const piece = print(progress.hint);
    this.#open.delete(unit);
    const entry: Unit | undefined = this.#reached;
    if (entry && entry !== unit) this.#circles.set(unit, entry);
    this.#reached = outer;
    this.#reach(entry);
    const result = this.#finish(unit, piece, progress, entry !== undefined);
    this.#done.set(unit, result);
    return result;
  }

  #finish(unit: Unit, piece: Piece, progress: Progress, isCircular: boolean): Piece {
    const isShared = (this.plan.uses.get(unit) ?? 0) > 1;
    const isWorthAName = piece.code.length > LONG_CODE || piece.code.startsWith("t.object(");
    if (!progress.name && !piece.isClass && !(isShared && isWorthAName)) return piece;
    const body = [piece.code, ...piece.notes].join("\n");
    const twin = progress.name ? undefined : this.#byBody.get(body);
    const name = twin ?? progress.name ?? this.#nameFor(progress.hint);
    if (!twin) {
      const { description, deprecated } = this.plan.names.get(unit) ?? {};
      this.#declare(name, piece, comment([description, ...piece.notes], deprecated), isCircular);
      // Two definitions that happen to be alike stay two types.
      if (!progress.name) this.#byBody.set(body, name);
    }
    return joined(name, name);
  }

  #noting(piece: Piece, gaps: readonly Gap[] = []): Piece {
    const notes = gaps.map(({ keyword, pointer }) =>
      ["oneOf", "anyOf", "union"].includes(keyword)
        ? `Not checked: the ${keyword} at ${pointer} has members that overlap, and the first that fits is taken.`
        : `Not checked: ${keyword} at ${pointer}.`,
    );
    for (const note of notes) this.notes.add(note);
    return { ...piece, notes: [...new Set([...piece.notes, ...notes])] };
  }

  #shape(shape: Shape, hint: string): Piece {
    const print = (name: string): Piece => this.#noting(this.#union(shape, name), shape.gaps);
    // Where there is one form, a circle is closed at that.
    const isUnit =
      this.plan.names.has(shape) || shape.forms.filter((form) => !isNull(form)).length > 1;
    if (!isUnit) return print(shape.title ?? hint);
    const named = this.plan.names.has(shape) ? undefined : this.plan.unionWith(shape.forms);
    if (!named) return this.#unit(shape, shape.title ?? hint, print);
    const union = this.#shape(named, hint);
    return this.#noting(shape.forms.some(isNull) ? orNull(union) : union, shape.gaps);
  }

  #union(shape: Shape, hint: string): Piece {
    if (isAnything(shape)) return joined("t.unknown", "unknown");
    const { hasNull, members, needsTrial } = unionOf(shape.forms);
    if (members.length === 0 && hasNull) return joined("t.literal(null)", "null");
    if (members.length === 0) {
      this.imports.add("type Type");
      return joined('(t.check(t.boolean, { test: () => "no value" }) as Type<never>)', "never");
    }
    const isNamed = this.plan.names.has(shape);
    const pieces = members.map((form) => {
      const suffix = members.length > 1 ? tagOf(form) : undefined;
      const own = `${hint} ${suffix ?? (isNamed ? "value" : "")}`.trim();
      return this.#unit(form, own, (name) => this.#checked(form, name, shape));
    });
    const codes = list(pieces.map(({ code }) => code));
    const isTried = needsTrial || members.some((form) => "only" in form);
    const code =
      pieces.length === 1 ? pieces[0].code : `t.${isTried ? "firstOf" : "union"}(${codes})`;
    const type = pieces.map((each) => each.type).join(" | ");
    return hasNull ? orNull(joined(code, type, pieces)) : joined(code, type, pieces);
  }

  #checked(form: Form, hint: string, owner: Shape): Piece {
    const { checks = [], gaps = [] } = form;
    const piece = this.#noting(this.#form(form, hint), gaps);
    if ("type" in form && isDate(form)) {
      const pointer = owner.schemas[0]?.pointer;
      return this.#noting(
        piece,
        checks.flatMap(Object.keys).map((keyword) => ({ keyword, pointer })),
      );
    }
    const code = checks.reduce((inner, each) => `t.check(${inner}, ${literal(each)})`, piece.code);
    return { ...piece, code };
  }

  #form(form: Form, hint: string): Piece {
    const spelled = this.model.spellings?.get(form);
    if (spelled) return joined(spelled.code, spelled.type);
    const item = (shape: Shape): Piece =>
      this.#shape(shape, singular(hint) === hint ? `${hint} item` : singular(hint));
    switch (form.kind) {
      case "constants": {
        const values = form.values.map(literal);
        const code = values.length === 1 ? `t.literal(${values})` : `t.enum(${list(values)})`;
        return joined(code, values.join(" | "));
      }
      case "array": {
        const element = item(form.element);
        const type = element.type.includes("|") ? `(${element.type})[]` : `${element.type}[]`;
        return joined(`t.array(${element.code})`, type, [element]);
      }
      case "set": {
        const element = item(form.element);
        return joined(`t.set(${element.code})`, `Set<${element.type}>`, [element]);
      }
      case "tuple": {
        const items = form.items.map(item);
        const types = items.map(({ type }) => type).join(", ");
        return joined(`t.tuple(${list(items.map(({ code }) => code))})`, `[${types}]`, items);
      }
      case "record":
        if (!form.hasNumberKeys) return dictionaryOf(item(form.value));
        this.imports.add("type Type");
        return byNumbers(item(form.value));
      case "map": {
        const [key, value] = [this.#shape(form.key, `${hint} key`), item(form.value)];
        return joined(`t.map(${key.code}, ${value.code})`, `Map<${key.type}, ${value.type}>`, [
          key,
          value,
        ]);
      }
      case "object":
        return this.#object(form, hint);
      default:
        return { ...printScalar(form), notes: [] };
    }
  }

  #object({ members, others }: FormOf<"object">, hint: string): Piece {
    const printed = [...members.values()].map((member): PrintedMember => {
      const { key, shape, isRequired, description, deprecated, default: json } = member;
      const piece = this.#shape(shape, `${hint} ${key}`);
      const value = json === undefined ? json : decodeDefault(shape, json, decodingFor(this.style));
      const isLost = json !== undefined && value === undefined;
      const notes = [...piece.notes];
      if (isLost) notes.push(`The default ${literal(json)} is not filled in.`);
      for (const keyword of member.directions ?? []) {
        notes.push(`Not checked: ${keyword}. The member option of that name enforces it.`);
        this.notes.add(`Not checked: ${keyword} of ${key} in ${hint}.`);
      }
      return {
        ...piece,
        key,
        description,
        deprecated,
        notes,
        isOptional: !isRequired && value === undefined,
        options: value === undefined ? {} : { default: value },
      };
    });
    if (others === "refused") this.hasClosedObjects = true;
    const heading = others === "refused" ? ["// Not checked: additionalProperties: false."] : [];
    if (typeof others !== "string") {
      const rest = dictionaryOf(this.#shape(others, `${hint} other`));
      printed.push({
        ...rest,
        key: freeKey("others", members),
        isOptional: false,
        options: { rest: true },
      });
    }
    if (this.style === "objects") return { ...plainObject(printed, heading), notes: [] };
    return { code: classBody(printed, heading), type: hint, notes: [], isClass: true };
  }
}

/** The literal that a member of a union is known by. */
function tagOf(form: Form): string | undefined {
  const members = form.kind === "object" ? [...form.members.values()] : [];
  const tags = members.flatMap(({ shape: { forms } }) =>
    forms.length === 1 && forms[0].kind === "constants" && forms[0].values.length === 1
      ? forms[0].values
      : [],
  );
  return tags.find((tag) => typeof tag === "string");
}

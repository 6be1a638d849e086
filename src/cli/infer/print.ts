// From a shape to the source of its model.
import type { FormatName } from "../usage.js";
import { ATTRIBUTE, TEXT } from "./from-xml.js";
import { classNamer, isDataKey, memberNamer, singular } from "./names.js";
import { type Member, type ScalarName, Shape, widestNumber } from "./shape.js";

/** A type, as a description and as TypeScript has it. */
interface Printed {
  readonly code: string;
  readonly type: string;
}

const TYPES: Readonly<Record<ScalarName, string>> = {
  string: "string",
  boolean: "boolean",
  int: "number",
  number: "number",
  bigint: "bigint",
  decimal: "string",
  date: "Date",
};
const UNKNOWN: Printed = { code: "t.unknown", type: "unknown" };
/** From this many keys on, values that are all alike make a map: where they are objects or most are absent, and in any case. */
const SOME_KEYS = 4;
const MANY_KEYS = 20;

/** As an object literal, with nothing for what is undefined. */
export function literal(value: unknown): string {
  if (typeof value !== "object" || value === null || Array.isArray(value))
    return JSON.stringify(value);
  const entries = Object.entries(value).filter(
    ([, each]) => each !== undefined && literal(each) !== "",
  );
  return entries.length === 0
    ? ""
    : `{ ${entries.map(([key, each]) => `${key}: ${literal(each)}`).join(", ")} }`;
}

const scalar = (name: ScalarName): Printed => ({ code: `t.${name}`, type: TYPES[name] });

function listOf({ code, type }: Printed): Printed {
  return { code: `t.array(${code})`, type: type.includes("|") ? `(${type})[]` : `${type}[]` };
}

function orNull(printed: Printed, hasNull: boolean): Printed {
  return hasNull && printed !== UNKNOWN
    ? { code: `t.nullable(${printed.code})`, type: `${printed.type} | null` }
    : printed;
}

/** Objects are sparse where on average they have less than this share of the keys that were seen. */
const SPARSE_SHARE = 0.4;

function isMap({ members, objects }: Shape): boolean {
  const all = [...members.values()];
  if (all.length === 0 || [...members.keys()].every(isDataKey)) return true;
  const isSparse =
    all.reduce((sum, { count }) => sum + count, 0) < SPARSE_SHARE * all.length * objects;
  const outline = ({ shape }: Member): string =>
    JSON.stringify([[...shape.scalars], [...shape.members.keys()], Boolean(shape.items)]);
  const isAlike = new Set(all.map(outline)).size === 1;
  const least =
    isSparse || (objects === 1 && all[0].shape.objects > 0)
      ? SOME_KEYS
      : objects === 1
        ? MANY_KEYS
        : Infinity;
  return isAlike && all.length >= least;
}

export class Printer {
  /** Each stands after those that it uses. */
  readonly classes: string[] = [];
  readonly #className = classNamer();
  readonly #byBody = new Map<string, string>();

  constructor(
    readonly format: FormatName,
    readonly isJavaScript: boolean,
  ) {}

  #member(key: string, member: Member, owner: Shape, property: (name: string) => string): string {
    const name = this.format !== "xml" ? key : key === TEXT ? "text" : key.replace(ATTRIBUTE, "");
    const identifier = property(name);
    const [[itemName, item] = []] = member.shape.members;
    const isWrapper =
      this.format === "xml" &&
      member.shape.members.size === 1 &&
      item?.isRepeated &&
      !item.place &&
      !member.isRepeated;
    const one = isWrapper
      ? orNull(listOf(this.print(item.shape, itemName as string)), member.shape.hasNull)
      : this.print(member.shape, member.isRepeated ? singular(name) : name);
    const { code, type } = member.isRepeated ? listOf(one) : one;
    const isOptional = member.count < owner.objects && !member.isRepeated;
    const hasTwin = member.place === "attribute" && owner.members.has(name);
    // Two attributes of one local name are read as a list, from where a member is read by default.
    const place = member.place && !member.isRepeated ? { [member.place]: true } : {};
    const wireName = identifier === name || member.place === "text" ? undefined : name;
    const options = literal({
      [this.format === "csv" ? "title" : "name"]: hasTwin ? undefined : wireName,
      xml: { name: hasTwin ? name : undefined, ...place, items: isWrapper ? itemName : undefined },
    });
    const description = [isOptional ? `t.optional(${code})` : code, options]
      .filter(Boolean)
      .join(", ");
    if (this.isJavaScript)
      return `  ${identifier}: ${options ? `t.field(${description})` : description},\n`;
    return `  @field(${description}) ${identifier}${isOptional ? "?" : "!"}: ${type};\n`;
  }

  #class(shape: Shape, hint: string, reserved?: string): Printed {
    const property = memberNamer();
    const body = [...shape.members]
      .map(([key, member]) => this.#member(key, member, shape, property))
      .join("");
    const known = reserved === undefined ? this.#byBody.get(body) : undefined;
    const name = known ?? reserved ?? this.#className(hint);
    if (!known)
      this.classes.push(
        this.isJavaScript
          ? `export class ${name} {}\ndefine(${name}, {\n${body}});`
          : `@model()\nexport class ${name} {\n${body}}`,
      );
    this.#byBody.set(body, name);
    return { code: name, type: name };
  }

  #object(shape: Shape, hint: string, reserved?: string): Printed {
    if (this.format === "xml" || this.format === "csv" || !isMap(shape))
      return this.#class(shape, hint, reserved);
    const values = [...shape.members.values()].reduce(
      (all, member) => all.merge(member.shape),
      new Shape(),
    );
    const { code, type } = this.print(values, singular(hint));
    return { code: `t.record(${code})`, type: `Record<string, ${type}>` };
  }

  /** Where all is text, what is of more than one kind stays text. */
  #text(scalars: ReadonlySet<ScalarName>): Printed {
    const number = widestNumber(scalars);
    const others = (["string", "boolean", "date"] as const).filter((kind) => scalars.has(kind));
    return scalar(
      others.length + Number(number !== undefined) === 1 ? (number ?? others[0]) : "string",
    );
  }

  #alternatives(shape: Shape, hint: string, reserved?: string): Printed[] {
    const { scalars, members, objects, items } = shape;
    if (this.format === "xml" || this.format === "csv") {
      const text = members.get(TEXT);
      if (members.size > Number(text !== undefined) || reserved)
        return [this.#object(shape, hint, reserved)];
      return [this.#text(text ? (text.count < objects ? new Set() : text.shape.scalars) : scalars)];
    }
    const number = widestNumber(scalars);
    const string = scalars.has("string") ? "string" : scalars.has("date") ? "date" : undefined;
    // As values, a decimal and a string would be alike.
    const kinds = [
      string,
      number === "decimal" && string === "string" ? "number" : number,
      scalars.has("boolean") ? "boolean" : undefined,
    ] as const;
    return [
      ...kinds.flatMap((kind) => (kind ? scalar(kind) : [])),
      ...(items ? [listOf(this.print(items, singular(hint), reserved))] : []),
      ...(objects > 0 ? [this.#object(shape, hint, items ? undefined : reserved)] : []),
    ];
  }

  /** The first class from the outside gets the `reserved` name. */
  print(shape: Shape, hint: string, reserved?: string): Printed {
    const all = this.#alternatives(shape, hint, reserved);
    const union = {
      code: `t.union([${all.map(({ code }) => code).join(", ")}])`,
      type: all.map(({ type }) => type).join(" | "),
    };
    return orNull(all.length > 1 ? union : (all[0] ?? UNKNOWN), shape.hasNull);
  }

  reserve(name: string): string {
    return this.#className(name);
  }
}

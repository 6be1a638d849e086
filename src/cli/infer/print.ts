// From a draft to its source. Text of the sample's gets there as an identifier of names.ts, or through `literal`.
import type { ClassSketch, Draft, MemberSketch, Sketch } from "./draft.js";

const TYPES = {
  string: "string",
  boolean: "boolean",
  int: "number",
  number: "number",
  bigint: "bigint",
  decimal: "string",
  date: "Date",
  day: "Date",
  unknown: "unknown",
} as const;

/** Characters that hide or reorder text are escaped, and so is what would end a script in a page. */
function quoted(text: string): string {
  return JSON.stringify(text).replace(/[\p{Cc}\p{Cf}\u2028\u2029]|<(?=[/!])/gu, (char) =>
    char.replace(/./gs, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`),
  );
}

function keyOf(key: string): string {
  if (key === "__proto__") return `[${quoted(key)}]`;
  return /^[A-Za-z_$][\w$]*$/.test(key) ? key : quoted(key);
}

/** Nothing is printed for what is undefined, or for an object of such. */
function literal(value: unknown): string {
  if (typeof value === "string") return quoted(value);
  if (Array.isArray(value)) return `[${value.map(literal).join(", ")}]`;
  if (typeof value !== "object" || value === null) return JSON.stringify(value) ?? "";
  const entries = Object.entries(value).flatMap(([key, each]) => {
    const text = literal(each);
    return text ? `${keyOf(key)}: ${text}` : [];
  });
  return entries.length === 0 ? "" : `{ ${entries.join(", ")} }`;
}

function call(name: string, ...args: string[]): string {
  return `${name}(${args.filter(Boolean).join(", ")})`;
}

function typeOf(sketch: Sketch): string {
  switch (sketch.kind) {
    case "literal":
      return quoted(sketch.value);
    case "array": {
      const inner = typeOf(sketch.inner);
      return inner.includes("|") ? `(${inner})[]` : `${inner}[]`;
    }
    case "record":
      return `Record<string, ${typeOf(sketch.inner)}>`;
    case "nullable":
      return `${typeOf(sketch.inner)} | null`;
    case "union":
      return sketch.members.map(typeOf).join(" | ");
    case "choice":
      return sketch.members.map(([, each]) => typeOf(each)).join(" | ");
    case "class":
      return sketch.of.name;
    default:
      return TYPES[sketch.kind];
  }
}

class Printer {
  readonly #declared = new Set<ClassSketch>();

  constructor(readonly isJavaScript: boolean) {}

  code(sketch: Sketch): string {
    switch (sketch.kind) {
      case "literal":
        return call("t.literal", quoted(sketch.value));
      case "array":
      case "record":
      case "nullable":
        return call(`t.${sketch.kind}`, this.code(sketch.inner));
      case "union":
        return `t.union([${sketch.members.map((each) => this.code(each)).join(", ")}])`;
      case "choice": {
        const members = sketch.members.map(([name, each]) => `${keyOf(name)}: ${this.code(each)}`);
        return `t.union({ ${members.join(", ")} }, { wrap: true })`;
      }
      case "class":
        return this.#declared.has(sketch.of) ? sketch.of.name : `t.lazy(() => ${sketch.of.name})`;
      default:
        return `t.${sketch.kind}`;
    }
  }

  #member({ property, type, isOptional, options }: MemberSketch): string {
    const code = isOptional ? call("t.optional", this.code(type)) : this.code(type);
    const given = literal(options);
    if (this.isJavaScript)
      return `  ${property}: ${given ? call("t.field", code, given) : code},\n`;
    return `  ${call("@field", code, given)} ${property}${isOptional ? "?" : "!"}: ${typeOf(type)};\n`;
  }

  #class(
    { name, members, family }: Pick<ClassSketch, "name" | "members" | "family">,
    base?: string,
  ): string {
    const head = `class ${name}${base ? ` extends ${base}` : ""}`;
    const body = members.map((member) => this.#member(member)).join("");
    const options = family ? literal({ tag: family.key, abstract: true }) : "";
    if (this.isJavaScript)
      return `export ${head} {}\n${call("define", name, body ? `{\n${body}}` : "{}", options)};`;
    return family
      ? `@model(${options})\nexport abstract ${head} {\n  abstract ${family.property}: string;\n${body}}`
      : `@model()\nexport ${head} {${body && "\n"}${body}}`;
  }

  declare(sketch: ClassSketch): string[] {
    const { name, family, aliases } = sketch;
    const parts = [
      this.#class(sketch),
      ...(family?.all ?? []).map((each) => this.#class(each, name)),
      ...aliases.map((alias) => `export { ${name} as ${alias} };`),
    ];
    this.#declared.add(sketch);
    return parts;
  }
}

/** A module that exports the classes, `name` and `codec`. */
export function print(
  { root, options }: Draft,
  classes: readonly ClassSketch[],
  name: string,
  factory: string,
  isJavaScript: boolean,
): string {
  const printer = new Printer(isJavaScript);
  const declarations = classes.flatMap((each) => printer.declare(each));
  const code = printer.code(root);
  // Where the sample is no object or list of them, the name stands for all of it.
  const hasClass = classes.some((each) => each.name === name);
  const imports = classes.length === 0 ? "t" : isJavaScript ? "define, t" : "field, model, t";
  const parts = [
    `import { ${imports} } from "typetape";\nimport { ${factory} } from "typetape/${factory}";`,
    ...declarations,
    ...(hasClass ? [] : [`export const ${name} = ${code};`]),
    `export const codec = ${call(factory, hasClass ? code : name, literal(options))};`,
    // By this, --type knows that the class is to be read with these options.
    ...(literal(options) ? ["export default codec;"] : []),
  ];
  return `${parts.join("\n\n")}\n`;
}

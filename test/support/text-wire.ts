// What the adapters of XML, CSV and tables share. The behaviour suite speaks of the wire as plain data, and in
// these formats it takes the type to say what that is.
import { DefinitionError } from "typetape";
import { json } from "typetape/json";

/** The test needs something that the format does not have. */
export class NoForm extends Error {}

/** A codec, where the format can express what JSON can. */
export function expressible(name, make) {
  try {
    return make();
  } catch (error) {
    if (
      !(error instanceof DefinitionError) ||
      !error.problems.every((problem) => problem.startsWith(`${name}: `))
    )
      throw error;
    throw new NoForm(error.problems[0].replace(/^.*: /, "").replace(/[;,].*/, ""));
  }
}

export const resolved = (type, options) =>
  json(type, options)[Symbol.for("typetape.engine.2")].current().root;

export const wireOf = (node) => (node?.inner ? wireOf(node.inner) : node);

export function alternatives(node) {
  const wire = wireOf(node);
  return wire?.kind === "union"
    ? [...new Set(wire.variants.flatMap(alternatives))]
    : wire
      ? [wire]
      : [];
}

export const ofKind = (node, ...kinds) =>
  alternatives(node).filter(({ kind }) => kinds.includes(kind));

const leaves = ({ members }) =>
  members.flatMap((member) => (member.role === "flat" ? leaves(member.type) : member));

export const membersOf = (node) => ofKind(node, "record").flatMap(leaves);

export function memberNamed(node, key) {
  const named = membersOf(node).filter(({ role }) => role !== "rest");
  const find = (fold) =>
    named.filter(({ name, aliases }) => [name, ...aliases].map(fold).includes(fold(key)));
  const members = find(String).length > 0 ? find(String) : find((name) => name.toLowerCase());
  return (
    members[0] && {
      ...members[0],
      type:
        members.length > 1
          ? { kind: "union", variants: members.map(({ type }) => type) }
          : members[0].type,
    }
  );
}

export function isNullable(node) {
  if (node.kind === "union") return node.variants.some(isNullable);
  return (
    node.kind === "nullable" ||
    node.values?.includes(null) ||
    Boolean(node.inner && isNullable(node.inner))
  );
}

const NUMBERS = ["number", "int", "bigint", "decimal"];

/** The scalar that JSON has for a text. */
export function scalarOf(node, text) {
  const constants = ofKind(node, "enum").flatMap(({ values }) => values);
  const constant = constants.find((value) => String(value) === text);
  if (constant !== undefined) return constant;
  if (ofKind(node, "boolean").length > 0 && /^(true|false)$/.test(text)) return text === "true";
  if (ofKind(node, ...NUMBERS).length === 0) return text;
  return /^-?\d[\d.e+-]*$/i.test(text) ? Number(text) : text.replace(/INF$/, "Infinity");
}

/** The text of a scalar. Where it is only of the wrong kind for JSON, no text shows that. */
export function textOf(node, scalar, options = {}) {
  const text = String(scalar);
  const read = scalarOf(node, text);
  const takesIt =
    typeof scalar === "string" && (options.coerce || ofKind(node, "bigint").length > 0);
  const isString = ofKind(node, "string", "bytes").length > 0;
  const isLenient =
    ofKind(node, "boolean").length > 0
      ? /^[01]$/.test(text)
      : ofKind(node, ...NUMBERS).length > 0 && /^( \d|0\d|\d,\d)$/.test(text);
  if (
    text === "" &&
    !isString &&
    options.hasEmptyCells &&
    !ofKind(node, "enum").some(({ values }) => values.includes(""))
  )
    throw new NoForm("an empty cell is no value");
  if (isLenient || (read !== scalar && !takesIt && (isString || typeof read !== "string")))
    throw new NoForm("a text has no kind");
  return text;
}

// The types and the options that XML cannot express.
import { placesOf } from "../../codec/resolved-type/format-checks.js";
import { foldCase } from "../../codec/resolved-type/naming.js";
import type { Member, Node, RecordNode, UnionNode } from "../../codec/resolved-type/node.js";
import { keyedColumnsOf, nameOf, wireOf } from "../../codec/resolved-type/queries.js";
import { DefinitionError, quote } from "../../errors.js";
import {
  alternativesOf,
  holdsNull,
  isContainer,
  isScalar,
  textProblem,
  type Wire,
} from "../text/scalars.js";
import { forbiddenCharacter, XML } from "./names.js";
import type { XmlOptions } from "./options.js";
import { contentOf, hasNamedEntries, isReference, placementOf, placementsOf } from "./placement.js";

type Problems = (string | false | undefined)[];

function characterProblem(text: unknown): string | undefined {
  const character = typeof text === "string" ? forbiddenCharacter(text) : undefined;
  return character && `${quote(text as string)} has ${character}, which XML cannot hold`;
}

function prefixProblem(name: string | undefined): string | false {
  return (
    /^[A-Za-z_][\w.-]*:[A-Za-z_][\w.-]*$/.test(name ?? "") &&
    `the name ${quote(name as string)} has a prefix; give its local name and its namespace apart`
  );
}

function namespaceProblem(
  namespace: string | undefined,
  isAttribute: boolean,
): string | false | undefined {
  const isReserved =
    namespace === "http://www.w3.org/2000/xmlns/" || (namespace === XML && !isAttribute);
  return isReserved ? `the namespace ${namespace} is reserved` : characterProblem(namespace);
}

/** What a node stands for, apart from the forms that `references` adds. */
function shapesOf(node: Node): Wire[] {
  const all = alternativesOf(node);
  const contents = all.flatMap((each) => (each.kind === "record" && contentOf(each)) || []);
  return all.flatMap((each) => {
    if (contents.includes(each) || (each.kind === "record" && isReference(each))) return [];
    return wireOf((each.kind === "record" && contentOf(each)) || each);
  });
}

function itemsProblem(items: string | undefined, node: Node): string | false {
  const isList = shapesOf(node).some((each) => isContainer(each) && each.kind !== "record");
  return items !== undefined && !isList
    ? "items is for a list, a tuple or a map"
    : prefixProblem(items);
}

function memberProblems(member: Member, options: XmlOptions): Problems {
  const { attribute, text, items } = member.xml ?? {};
  const { name, namespace, as } = placementOf(member, options);
  const isPlaced = as === "attribute" || as === "text";
  return [
    attribute && text && "it cannot be both an attribute and the text",
    isPlaced &&
      !isScalar(member.type) &&
      `${as === "text" ? "a text" : "an attribute"} holds a scalar, not ${nameOf(member.type)}`,
    as === "attribute" &&
      name === "xmlns" &&
      "the attribute xmlns is a declaration; the option namespace writes it",
    prefixProblem(name),
    itemsProblem(items, member.type),
    namespaceProblem(namespace, as === "attribute" && !holdsNull(member.type)),
  ].map((problem) => problem && `${member.key}: ${problem}`);
}

function recordProblems(record: RecordNode, options: XmlOptions): Problems {
  if (contentOf(record)) return [];
  const { columns } = keyedColumnsOf(record);
  const problems = columns.flatMap((member) => memberProblems(member, options));
  const owners = new Map<string, Member>();
  for (const member of columns) {
    for (const { name, namespace = options.namespace, as } of placementsOf(member, options)) {
      const local = options.caseInsensitive ? foldCase(name) : name;
      const isElement = as === "element" || as === "repeated";
      // Null may stand as a nil element, and the mark of an empty list has no namespace.
      const claims = [
        (isElement || holdsNull(member.type)) && `the element ${quote(local)} in ${namespace}`,
        as === "attribute" && `the attribute ${quote(local)} in ${namespace}`,
        as === "repeated" && `a list of ${quote(local)}`,
        as === "text" && "the text",
      ];
      for (const claim of claims.filter((each) => each !== false)) {
        const first = owners.get(claim) ?? member;
        if (first !== member)
          problems.push(
            `${first.key} and ${member.key} both have ${claim.replace(" in undefined", "")}`,
          );
        owners.set(claim, member);
      }
    }
  }
  return problems;
}

function unionProblems(union: UnionNode, options: XmlOptions): Problems {
  const shapes = shapesOf(union).filter(
    (each) => each.kind !== "enum" || each.values.some((value) => value !== null),
  );
  const isObject = (each: Wire): boolean =>
    each.kind === "record" || (each.kind === "map" && hasNamedEntries(each, options));
  const { keys, tag } = union.choice;
  const text = shapes
    .flatMap((each) => (each.kind === "record" ? keyedColumnsOf(each).columns : []))
    .find(({ name, xml }) => xml?.text && (keys.has(name) || name === tag?.name));
  return [
    shapes.length > 1 &&
      !isScalar(union) &&
      !shapes.every(isObject) &&
      `the members of ${nameOf(union)} cannot be told apart, since an empty element could be any of them; give the union a tag`,
    text &&
      `${text.key} tells the members of ${nameOf(union)} apart, so it needs a name and cannot be the text`,
  ];
}

function problemsOf(node: Node, options: XmlOptions): Problems {
  if (node.kind === "record") return recordProblems(node, options);
  const own =
    node.kind === "union"
      ? unionProblems(node, options)
      : node.kind === "enum"
        ? node.values.map(characterProblem)
        : [];
  return [textProblem(node, "XML"), ...own];
}

export function check(root: Node, options: XmlOptions): void {
  const ofOptions = [
    prefixProblem(options.root),
    itemsProblem(options.items, root),
    namespaceProblem(options.namespace, false),
  ];
  const problems = [
    ...ofOptions,
    ...[...placesOf(root)].flatMap(([node, where]) =>
      problemsOf(node, options).map(
        (problem) =>
          problem &&
          `${where}${node.kind === "record" && /^[^ ]+: /.test(problem) ? "." : ": "}${problem}`,
      ),
    ),
  ].filter(Boolean);
  if (problems.length > 0)
    throw new DefinitionError([...new Set(problems)].map((problem) => `xml: ${problem}`));
}

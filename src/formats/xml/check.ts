// The types and the options that XML cannot express.
import { placesOf } from "../../codec/resolved-type/format-checks.js";
import { foldCase } from "../../codec/resolved-type/naming.js";
import type { Member, Node, RecordNode, UnionNode } from "../../codec/resolved-type/node.js";
import { keyedColumnsOf, nameOf, wireOf } from "../../codec/resolved-type/queries.js";
import { DefinitionError, quote } from "../../errors.js";
import { holdsNull, isContainer, isScalar, textProblem, type Wire } from "../text/scalars.js";
import {
  contractProblem,
  formProblems,
  innerProblems,
  listProblems,
  type Problems,
} from "./check-forms.js";
import { Emptiness } from "./emptiness.js";
import { alternativesIn, formOf, isSpacedList } from "./forms.js";
import { forbiddenCharacter, XML } from "./names.js";
import type { XmlOptions } from "./options.js";
import { contentOf, hasNamedEntries, placementOf, placementsOf, shapesOf } from "./placement.js";
import { bindingProblem } from "./prefixes.js";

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
      !isSpacedList(member.type) &&
      `${as === "text" ? "a text" : "an attribute"} holds a scalar, not ${nameOf(member.type)}${wireOf(member.type).kind === "array" ? "; with list: true it holds a list of scalars" : ""}`,
    as === "attribute" &&
      name === "xmlns" &&
      "the attribute xmlns is a declaration; the option namespace writes it",
    prefixProblem(name),
    ...(alternativesIn(member.type) ?? []).map(
      (each) =>
        (prefixProblem(each.name) &&
          `the name ${quote(each.name)} has a prefix that the option prefixes lacks`) ||
        namespaceProblem(each.namespace, false),
    ),
    ...formProblems(member, options),
    itemsProblem(items, member.type),
    namespaceProblem(namespace, as === "attribute" && !holdsNull(member.type)),
  ].map((problem) => problem && `${member.key}: ${problem}`);
}

function recordProblems(record: RecordNode, emptiness: Emptiness): Problems {
  if (contentOf(record) || formOf(record).isWrapper) return [];
  const { options } = emptiness;
  const { columns } = keyedColumnsOf(record);
  const problems = columns.flatMap((member) => memberProblems(member, options));
  const owners = new Map<string, Member>();
  for (const member of columns) {
    for (const { name, namespace = options.namespace, as } of placementsOf(member, options)) {
      const local = options.caseInsensitive ? foldCase(name) : name;
      const isElement = as === "element" || as === "repeated" || as === "alternative";
      // Null may stand as a nil element, and the mark of an empty list has no namespace.
      const claims = [
        (isElement || holdsNull(member.type)) && `the element ${quote(local)} in ${namespace}`,
        as === "attribute" && `the attribute ${quote(local)} in ${namespace}`,
        (as === "repeated" || as === "choice") && `a list of ${quote(local)}`,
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
  return [...problems, ...innerProblems(record, emptiness)];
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
    .find(({ name, xml }) => (xml?.text || xml?.choice) && (keys.has(name) || name === tag?.name));
  return [
    shapes.length > 1 &&
      !isScalar(union) &&
      !shapes.every(isObject) &&
      `the members of ${nameOf(union)} cannot be told apart, since an empty element could be any of them; give the union a tag`,
    text &&
      `${text.key} tells the members of ${nameOf(union)} apart, so it needs a name and cannot be ${text.xml?.choice ? "a choice" : "the text"}`,
  ];
}

function problemsOf(node: Node, emptiness: Emptiness): Problems {
  const { options } = emptiness;
  const contract =
    options.dataContract &&
    !(node.kind === "record" && contentOf(node)) &&
    contractProblem(node, options);
  if (node.kind === "record") return [...recordProblems(node, emptiness), contract];
  if (formOf(node).spelling === "list") return listProblems(node);
  if (formOf(node).alternatives || formOf(node).spelling === "name") return [];
  const own =
    node.kind === "union"
      ? unionProblems(node, options)
      : node.kind === "enum"
        ? node.values.map(characterProblem)
        : [];
  return [textProblem(node, "XML"), ...own, contract];
}

/** `root` is that of a view. */
export function check(root: Node, options: XmlOptions): void {
  const emptiness = new Emptiness(root, options);
  const ofOptions = [
    prefixProblem(options.root),
    itemsProblem(options.items, root),
    namespaceProblem(options.namespace, false),
    ...Object.entries(options.prefixes ?? {}).map(([prefix, uri]) => {
      const problem = bindingProblem(prefix, uri) ?? namespaceProblem(uri, prefix === "xml");
      return problem && `prefixes: ${problem}`;
    }),
    options.dataContract && options.maps === "names" && 'under dataContract, maps are "entries"',
  ];
  const problems = [
    ...ofOptions,
    ...[...placesOf(root)].flatMap(([node, where]) =>
      problemsOf(node, emptiness).map(
        (problem) =>
          problem &&
          `${where}${node.kind === "record" && /^[^ ]+: /.test(problem) ? "." : ": "}${problem}`,
      ),
    ),
  ].filter(Boolean);
  if (problems.length > 0)
    throw new DefinitionError([...new Set(problems)].map((problem) => `xml: ${problem}`));
}

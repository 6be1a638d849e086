// Where the member options `choice`, `inner`, `list` and `rfc5322`, and the option `dataContract`, do not apply.
import type { Member, Node, RecordNode } from "../../codec/resolved-type/node.js";
import { keyedColumnsOf, nameOf, wireOf } from "../../codec/resolved-type/queries.js";
import { quote } from "../../errors.js";
import { XmlFlag } from "../../wasm/xml-layout.js";
import { constantsOf, holdsNull } from "../text/scalars.js";
import { namedVariants } from "./choices.js";
import type { Emptiness } from "./emptiness.js";
import { alternativesIn, type Form, formOf, isSpacedList } from "./forms.js";
import type { XmlOptions } from "./options.js";
import { placementOf, shapesOf } from "./placement.js";

export type Problems = (string | false | undefined)[];

function partsOf(node: Node): readonly Node[] {
  if (node.kind === "tuple") return node.items;
  return node.kind === "array" ? [node.element] : node.kind === "map" ? [node.value] : [];
}

/** Whether a type, or what its collections hold, has a spelling. */
function reaches(type: Node, spelling: Form["spelling"]): boolean {
  const all = new Set(shapesOf(type));
  for (const each of all) for (const part of partsOf(each).flatMap(shapesOf)) all.add(part);
  return [...all].some((each) => formOf(each).spelling === spelling);
}

export function formProblems({ xml = {}, type }: Member, { dataContract }: XmlOptions): Problems {
  const { choice, inner, list, rfc5322, attribute, text, items } = xml;
  const given = Object.entries({ choice, inner, list, rfc5322 }).filter(([, isSet]) => isSet);
  if (given.length > 1) return [`it cannot have both ${given[0][0]} and ${given[1][0]}`];
  const named = choice && !alternativesIn(type) ? namedVariants(type) : undefined;
  return [
    typeof named === "string" && named,
    choice &&
      (attribute || text || items !== undefined) &&
      "a choice is the children of its parent; for an element around them, put it in an object",
    inner &&
      (wireOf(type).kind !== "string" || holdsNull(type)) &&
      `inner is for a string, not ${nameOf(type)}`,
    list && !reaches(type, "list") && "list is for a list or a tuple of scalars",
    list && items && isSpacedList(type) && "a list in one text has no items",
    rfc5322 && !reaches(type, "rfc5322") && "rfc5322 is for t.date",
    dataContract &&
      (attribute || text || choice) &&
      "under dataContract, each member is one element",
  ];
}

/** Inner XML is all the content of its element, so no other member can be written there. */
export function innerProblems(record: RecordNode, emptiness: Emptiness): Problems {
  const { columns, rest } = keyedColumnsOf(record);
  const inner = columns.find(({ xml }) => xml?.inner);
  if (!inner) return [];
  const flags = emptiness.flagsOf(record);
  const others = [...columns, ...(rest ? [rest] : [])].filter((each) => each !== inner);
  return others.map((member) => {
    const { as } = placementOf(member, emptiness.options);
    const start = `${inner.key} takes all the content, so ${member.key}`;
    if (as !== "attribute" && as !== "name")
      return `${start} has to be an attribute; for the content of a child, put ${inner.key} in an object`;
    return (
      ((flags.get(member) ?? 0) & XmlFlag.Marked) !== 0 &&
      `${start} cannot tell null from being absent`
    );
  });
}

export function listProblems(list: Node): Problems {
  return partsOf(list).flatMap((item) => [
    holdsNull(item) && "a list in one text has no form for null",
    ...constantsOf(item).map(
      (value) =>
        typeof value === "string" &&
        !/^[^ \t\n\r]+$/.test(value) &&
        `${quote(value)} would not be one item of a list in one text`,
    ),
  ]);
}

export function contractProblem(node: Node, { references }: XmlOptions): string | false {
  if (node.kind === "record" && node.isFlat && references)
    return "under dataContract, flatten does not go with references";
  if (node.kind === "record")
    return keyedColumnsOf(node).rest !== undefined && "under dataContract, rest has no form";
  if (isSpacedList(node)) return false;
  if (node.kind === "tuple") return "under dataContract, a tuple has no form; use an object";
  return (
    (node.kind === "array" || node.kind === "map") &&
    !formOf(node).item &&
    `under dataContract, .NET passes over items that do not have their type's name; give it as items, such as ${node.kind === "map" ? '"KeyValueOfstringint"' : '"Color"'}`
  );
}

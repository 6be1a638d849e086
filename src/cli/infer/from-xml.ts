import { prepareText } from "../../codec/engine/text-input.js";
import { NUMBER_LITERAL } from "../../codec/resolved-type/number-literal.js";
import { declaredEncoding } from "../../formats/xml/declaration.js";
import { xml } from "../../formats/xml/index.js";
import { attributesOf, contentIn, type Opening } from "../../formats/xml/locate.js";
import { IGNORED_TYPE } from "../../types/type.js";
import { isDate, numberKind, type ScalarName, Shape } from "./shape.js";

/** The key of an element's own text among its members, which no name can be. */
export const TEXT = "#text";
/** Before the name of an attribute. */
export const ATTRIBUTE = "@";

function kindOfText(text: string): ScalarName {
  const trimmed = text.trim();
  if (trimmed === "true" || trimmed === "false") return "boolean";
  if (isDate(trimmed)) return "date";
  if (!NUMBER_LITERAL.test(trimmed) || /\d[eE]\d/.test(trimmed)) return "string";
  // The last zero of 1.10 may matter, as in a version.
  return /^\d{1,2}\.\d?0$/.test(trimmed) ? "decimal" : numberKind(trimmed);
}

/** Every element is taken as an object here. One that never has more than text is a scalar in the end. */
function addElement(shape: Shape, source: string, element: Opening, notes: string[]): void {
  const attributes = attributesOf(element).filter(
    ({ qualified }) => !/^xmlns(:|$)/.test(qualified),
  );
  const isOfSchema = ({ name, qualified }: (typeof attributes)[number]): boolean =>
    name !== qualified && /^(nil|type|schemaLocation|noNamespaceSchemaLocation)$/.test(name);
  if (
    attributes.some((each) => isOfSchema(each) && each.name === "nil" && /true|1/.test(each.value))
  ) {
    shape.hasNull = true;
    return;
  }
  shape.objects++;
  const { text, children } = contentIn(source, element);
  const seen = new Set<string>();
  const count = (key: string): ReturnType<Shape["member"]> => {
    const member = shape.member(key);
    if (seen.has(key)) member.isRepeated = true;
    else member.count++;
    seen.add(key);
    return member;
  };
  for (const { name, value } of attributes.filter((each) => !isOfSchema(each)))
    Object.assign(count(ATTRIBUTE + name), { place: "attribute" }).shape.scalars.add(
      kindOfText(value),
    );
  for (const child of children) addElement(count(child.name).shape, source, child, notes);
  if (text.trim() !== "" && children.length > 0)
    notes.push(
      `${element.name} has text between elements, and the model does not keep their order`,
    );
  const prefixes = new Map<string, string>();
  for (const { name, tag } of children) {
    const [prefix] = /^<?[^\s:/>]+:/.exec(tag) ?? [""];
    if ((prefixes.get(name) ?? prefix) !== prefix)
      notes.push(
        `${name} has several prefixes and is one member. The member option xml.namespace tells them apart`,
      );
    prefixes.set(name, prefix);
  }
  if (text.trim() !== "")
    Object.assign(count(TEXT), { place: "text" }).shape.scalars.add(kindOfText(text));
}

export function shapeOfXml(
  bytes: Uint8Array,
  options: { readonly encoding?: string },
  notes: string[],
): { shape: Shape; root: string } {
  // The reader says whether it is well formed, which the walk relies on.
  xml(IGNORED_TYPE, options).decode(bytes);
  const data = prepareText(bytes, options.encoding ?? declaredEncoding(bytes, true) ?? undefined);
  const source = typeof data === "string" ? data : new TextDecoder().decode(data);
  const [root] = contentIn(`${source}</>`, { name: "", start: 0, tag: "" }).children;
  const shape = new Shape();
  addElement(shape, source, root, notes);
  return { shape, root: root.name };
}

// The behaviour suite's wire data as XML and back, by the documented rules and through an independent parser.
import { xml } from "typetape/xml";
import { parseXml } from "./parse-xml.js";
import {
  expressible,
  isNullable,
  memberNamed,
  membersOf,
  NoForm,
  ofKind,
  resolved,
  scalarOf,
  textOf,
  wireOf,
} from "./text-wire.js";

const MARKS = { $id: "z:Id", $ref: "z:Ref", $version: "own:version" };
const DECLARATIONS =
  ' xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xmlns:z="http://schemas.microsoft.com/2003/10/Serialization/" xmlns:own="urn:typetape"';

const escapeText = (text) => text.replace(/[<&"\r\n\t]/g, (char) => `&#${char.charCodeAt(0)};`);
const escapeName = (name) =>
  name.replace(
    /^[^\p{L}_]|[^\p{L}\w.-]/gu,
    (char) => `_x${char.charCodeAt(0).toString(16).padStart(4, "0")}_`,
  ) || "_x_";
const unescapeName = (name) =>
  name === "_x_"
    ? ""
    : name.replace(/_x(\w{4})_/g, (_, hex) => String.fromCharCode(Number.parseInt(hex, 16)));

/** The collection in a node, with or without an id around it. */
function collectionOf(node, ...kinds) {
  const content = membersOf(node).find(({ name }) => name === "$values");
  return ofKind(content?.type ?? node, ...kinds)[0];
}

const restOf = (node) => wireOf(membersOf(node).find(({ role }) => role === "rest")?.type);
const hasStringKeys = ({ key }) =>
  wireOf(key).kind === "string" || wireOf(key).values?.every((value) => typeof value === "string");
const isRepeated = ({ type }) => {
  const lists = ofKind(type, "array");
  return (
    lists.length > 0 &&
    ofKind(type, "record").length === 0 &&
    !(isNullable(type) && isNullable(lists[0].element))
  );
};

function writeItems(node, items, options) {
  const list = collectionOf(node, "array", "tuple", "map");
  if (list?.kind !== "map")
    return items
      .map((item, index) => element("item", list?.element ?? list?.items[index], item, options))
      .join("");
  const side = (value, index) =>
    element(["key", "value"][index] ?? "other", index ? list.value : list.key, value, options);
  return items
    .map((pair) => `<entry>${Array.isArray(pair) ? pair.map(side).join("") : pair}</entry>`)
    .join("");
}

function element(name, declared, wire, options, declarations = "") {
  const { choice, variants } = wireOf(declared) ?? {};
  const node =
    (options?.references
      ? undefined
      : variants?.[choice?.tag?.values.get(wire?.[choice.tag.name])]) ?? declared;
  const tag = escapeName(name);
  const whole = (attributes, content) => `<${tag}${declarations}${attributes}>${content}</${tag}>`;
  if (wire === null) return whole(' xsi:nil="true"', "");
  if (typeof wire !== "object") return whole("", escapeText(textOf(node, wire, options)));
  const map = collectionOf(node, "map");
  const takesList =
    collectionOf(node, "array", "tuple") || (map && !ofKind(map.key, "string").length);
  const takesObject = map || ofKind(node, "record").length > 0;
  if ((takesList || takesObject) && !(Array.isArray(wire) ? takesList : takesObject))
    throw new NoForm("an element has no kind");
  if (Array.isArray(wire)) return whole("", writeItems(node, wire, options));
  let attributes = "";
  let content = "";
  for (const [key, value] of Object.entries(wire)) {
    const member = memberNamed(node, key);
    const mark =
      member?.namesClass && member.name === key
        ? "xsi:type"
        : Object.hasOwn(MARKS, key) && member && MARKS[key];
    if (mark) attributes += ` ${mark}="${escapeText(textOf(member.type, value, options))}"`;
    else if (key === "$values" && member) content += writeItems(node, value, options);
    else if (member && isRepeated(member) && Array.isArray(value))
      content +=
        value
          .map((item) => element(key, ofKind(member.type, "array")[0].element, item, options))
          .join("") || `<?empty ${escapeName(key)}?>`;
    else if (map && !hasStringKeys(map))
      content += `<entry><key>${escapeText(key)}</key>${element("value", map.value, value, options)}</entry>`;
    else content += element(key, member?.type ?? (restOf(node) ?? map)?.value, value, options);
  }
  return whole(attributes, content);
}

function readEntries(map, children) {
  if (hasStringKeys(map))
    return Object.fromEntries(
      children.map((child) => [unescapeName(child.name), wireFrom(map.value, child)]),
    );
  const hasTextKeys = ofKind(map.key, "array", "tuple", "record").length === 0;
  const pairs = children.map(({ children: [key, value] }) => [
    hasTextKeys ? key.text.replace("INF", "Infinity") : wireFrom(map.key, key),
    wireFrom(map.value, value),
  ]);
  return hasTextKeys ? Object.fromEntries(pairs) : pairs;
}

/** The one record of a union that an element is. */
function variantOf(node, found) {
  const wire = wireOf(node);
  if (wire.kind !== "union") return wire;
  const { attributes, children } = found;
  const { tag, keys, kinds } = wire.choice;
  const tagText =
    children.find(({ name }) => unescapeName(name) === tag?.name)?.text ??
    attributes[tag?.name === "$version" ? "version" : "type"];
  const byKey =
    keys.get(attributes.Ref && "$ref") ??
    children.map(({ name }) => keys.get(unescapeName(name))).find((each) => each >= 0);
  const byTag =
    tag && tagText !== undefined
      ? ([...tag.values].find(([value]) => String(value) === tagText)?.[1] ?? tag.fallback)
      : undefined;
  return variantOf(wire.variants[byKey ?? byTag ?? kinds.object], found);
}

function readMembers(node, { attributes, children }) {
  const entries = [];
  const tag = membersOf(node).find(({ namesClass }) => namesClass);
  const marks = { Id: "$id", Ref: "$ref", version: "$version", type: tag?.name };
  for (const [name, text] of Object.entries(attributes))
    entries.push([marks[name], scalarOf(memberNamed(node, marks[name]).type, text)]);
  const collection = collectionOf(node, "array", "tuple", "map");
  if (collection) {
    const content = wireFrom(collection, { attributes: {}, children });
    return Object.fromEntries([
      ...entries,
      ...(Array.isArray(content) ? [["$values", content]] : Object.entries(content)),
    ]);
  }
  for (const child of children) {
    const key = unescapeName(child.name);
    const member = memberNamed(node, key);
    if (member?.name !== key) entries.push([key, wireFrom(restOf(node).value, child)]);
    else if (!isRepeated(member) || (child.attributes.nil && isNullable(member.type)))
      entries.push([key, wireFrom(member.type, child)]);
    else {
      if (entries.at(-1)?.[0] !== key) entries.push([key, []]);
      if (!child.isMark)
        entries.at(-1)[1].push(wireFrom(ofKind(member.type, "array")[0].element, child));
    }
  }
  // A list of no elements is written as nothing, where it is read back from that.
  const members = membersOf(node);
  for (const member of members)
    if (
      isRepeated(member) &&
      member.isWritten &&
      !member.optional &&
      !member.omits &&
      !entries.some(([key]) => key === member.name)
    )
      entries.push([member.name, []]);
  const rank = ([key]) => [...members, { name: key }].findIndex(({ name }) => name === key);
  return Object.fromEntries(entries.toSorted((a, b) => rank(a) - rank(b)));
}

function wireFrom(node, found) {
  const { attributes, children, text } = found;
  if (attributes.nil) return null;
  if (ofKind(node, "record").length > 0) return readMembers(variantOf(node, found), found);
  const list = collectionOf(node, "array", "tuple", "map");
  if (!list) return scalarOf(node, text);
  return list.kind === "map"
    ? readEntries(list, children)
    : children.map((child, index) => wireFrom(list.element ?? list.items[index], child));
}

export const overXml = (codegen) => (type, options) => {
  const codec = expressible("xml", () => xml(type, { codegen, ...options }));
  const root = () => resolved(type, options);
  const document = (wire) => element("root", root(), wire, options, DECLARATIONS);
  return {
    readInto: (existing, wire) => codec.decodeInto(existing, document(wire)),
    read: (wire) => codec.decode(document(wire)),
    write: (value) => wireFrom(root(), parseXml(codec.stringify(value))),
    roundTrip: (value) => codec.decode(codec.encode(value)),
  };
};

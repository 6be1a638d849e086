// A member's option `xml`, before its type is resolved.
import { BOOLEAN, checkOptions, type Rules, STRING, type Traits } from "../../codec/options.js";
import { descriptionOf } from "../../types/scope.js";
import { described, type TypeLike } from "../../types/type.js";
import type { XmlPlacement } from "../../types/xml-placement.js";

const RULES: Rules<XmlPlacement> = {
  name: STRING,
  attribute: BOOLEAN,
  text: BOOLEAN,
  inner: BOOLEAN,
  choice: BOOLEAN,
  list: BOOLEAN,
  rfc5322: BOOLEAN,
  items: STRING,
  namespace: STRING,
  order: [
    "a whole number, zero or above",
    (value: number) => Number.isInteger(value) && value >= 0,
  ],
};

type Rewrite = (type: TypeLike) => TypeLike;

/** Each description is rewritten once, since a type that holds itself is known by its identity. */
function once(rewrite: Rewrite): Rewrite {
  const made = new WeakMap<TypeLike, TypeLike>();
  return (type) => {
    if (Object(type) !== type) return type;
    if (!made.has(type)) made.set(type, rewrite(type));
    return made.get(type) as TypeLike;
  };
}

/** A union without a tag forgets the names of its members when it is resolved. With `wrap` it keeps them. */
const withNames: Rewrite = once((type) => {
  const description = descriptionOf(type);
  switch (description.kind) {
    case "optional":
    case "nullable":
    case "check":
      return described({ ...description, inner: withNames(description.inner) });
    case "array":
    case "set":
      return described({ ...description, element: withNames(description.element) });
    case "lazy":
      return described({ kind: "lazy", get: () => withNames(description.get()) });
    case "union":
      return description.options?.tag === undefined
        ? described({ ...description, options: { ...description.options, wrap: true } })
        : type;
    default:
      return type;
  }
});

const same = (value: unknown): unknown => value;

/** Under `references` a list has an id, unless it is converted. One with no element of its own has no place for that. */
const withoutId: Rewrite = once((type) => {
  const description = descriptionOf(type);
  if (description.kind === "optional" || description.kind === "nullable")
    return described({ ...description, inner: withoutId(description.inner) });
  return described({ kind: "convert", wire: type, decode: same, encode: same, name: "array" });
});

export const placeMember: Traits["placeMember"] = (member, settings, report) => {
  if (member.options?.xml === undefined) return member;
  const given = checkOptions(member.options.xml, RULES, (problem) => report(`xml: ${problem}`));
  if (given.inner && given.text) report("xml: it cannot be both inner and the text");
  // To all but the reader and the writer, inner XML is the element's text.
  const xml = given.inner ? { ...given, text: true } : given;
  const named = xml.choice ? withNames(member.type) : member.type;
  const type = settings.references && (xml.choice || xml.list) ? withoutId(named) : named;
  return { ...member, type, options: { ...member.options, xml } };
};

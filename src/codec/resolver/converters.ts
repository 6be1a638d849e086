// Which converter applies to a type: the member's, the codec's, the class's or a built-in one.
import { url } from "../../types/built-in.js";
import { modelName, optionsOf } from "../../types/registry.js";
import { descriptionOf, handOver, TOP_SCOPE } from "../../types/scope.js";
import type {
  Class,
  Conversion,
  Converter,
  Description,
  Type,
  TypeLike,
} from "../../types/type.js";
import type { Node } from "../resolved-type/node.js";
import type { Applied, Place } from "./place.js";
import type { Resolver } from "./resolver.js";

const classConverters = new WeakMap<Class, Converter>();

function classBehind(type: TypeLike): Class | undefined {
  const description = descriptionOf(type);
  const owner = description.kind === "generic" ? description.class : type;
  return typeof owner === "function" ? (owner as Class) : undefined;
}

function ownConverter(type: Class): Converter | undefined {
  const own = type === globalThis.URL ? url : optionsOf(type).converter;
  if (own && !classConverters.has(type)) {
    classConverters.set(type, {
      kind: "converter",
      target: type,
      make: typeof own === "function" ? own : () => own,
    });
  }
  return classConverters.get(type);
}

export function findConverter(
  resolver: Resolver,
  type: TypeLike,
  { scope, inside }: Place,
): Converter | undefined {
  const { keys, settings } = resolver;
  const owner = classBehind(type);
  const found = [
    scope.converter,
    ...(settings.converters ?? []),
    owner && ownConverter(owner),
  ].find(
    (converter) =>
      converter &&
      !inside?.some((each) => each.converter === converter) &&
      (converter.target === owner ||
        keys.keyOf(converter.target, TOP_SCOPE) === keys.keyOf(type, scope)),
  );
  if (found) resolver.usedConverters.add(found);
  return found;
}

export function convertNode(
  resolver: Resolver,
  conversion: Conversion & Partial<Description & { kind: "convert" }>,
  place: Place,
  owner?: Class,
): Node {
  if (typeof conversion?.decode !== "function" || typeof conversion.encode !== "function") {
    return resolver.report(place, "a conversion needs the functions decode and encode");
  }
  const wire = resolver.required(conversion.wire, place);
  const { coerced } = conversion;
  const { coerce, isTabular } = resolver.settings;
  return {
    kind: "convert",
    inner: coerced ? { ...wire, ...(coerce && !isTabular ? coerced : { coerced }) } : wire,
    name: owner ? modelName(owner) : (conversion.name ?? "a value that its converter takes"),
    decode: (wire) => conversion.decode(wire),
    encode: (value) => conversion.encode(value),
    is: owner ? (value) => value instanceof owner : conversion.is,
    class: owner,
  };
}

export function applyConverter(
  resolver: Resolver,
  converter: Converter,
  type: TypeLike,
  place: Place,
): Node {
  const description = descriptionOf(type);
  const args =
    description.kind === "generic"
      ? description.args.map((arg) => resolver.keys.bind(arg, place.scope))
      : [];
  let made: Conversion | Type;
  try {
    made = converter.make(...args.map(handOver));
  } catch (error) {
    return resolver.report(place, `a converter factory failed (${error})`);
  }
  const isScalar =
    !classBehind(type) &&
    (description.kind === "convert" || resolver.keys.partsOf(description).length === 0);
  const reach: Applied["reach"] = isScalar ? "parts" : args.length > 0 ? "place" : "variants";
  const wirePlace = {
    where: place.where,
    scope: TOP_SCOPE,
    inside: [...(place.inside ?? []), { converter, reach }],
  };
  if (descriptionOf(made).kind) return resolver.required(made as Type, wirePlace);
  const node = convertNode(resolver, made as Conversion, wirePlace, classBehind(type));
  if (node.kind !== "convert" || node.class) return node;
  // The values are still those of the type that the converter stands in for.
  return { ...node, content: resolver.required(type, { ...wirePlace, scope: place.scope }) };
}

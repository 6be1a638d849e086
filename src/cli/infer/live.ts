// From a draft to the type that its source describes, with no code run from text.

import { define } from "../../codec/carried/classes.js";
import * as t from "../../t.js";
import type { TypeLike } from "../../types/type.js";
import type { ClassSketch, MemberSketch, Sketch } from "./draft.js";
import { SCALARS } from "./scalars.js";

type Made = new () => object;

function classNamed(name: string, base?: Made): Made {
  return Object.defineProperty(base ? class extends base {} : class {}, "name", { value: name });
}

export function liveType(root: Sketch, classes: readonly ClassSketch[]): TypeLike {
  const made = new Map(classes.map((each) => [each, classNamed(each.name)]));
  const typeOf = (sketch: Sketch): TypeLike => {
    switch (sketch.kind) {
      case "literal":
        return t.literal(sketch.value);
      case "array":
        return t.array(typeOf(sketch.inner));
      case "record":
        return t.record(typeOf(sketch.inner));
      case "nullable":
        return t.nullable(typeOf(sketch.inner));
      case "union":
        return t.union(sketch.members.map(typeOf));
      case "choice": {
        const members = sketch.members.map(([name, each]) => [name, typeOf(each)] as const);
        return t.union(Object.fromEntries(members), { wrap: true });
      }
      case "class":
        return made.get(sketch.of) as Made;
      case "unknown":
        return t.unknown;
      default:
        return SCALARS[sketch.kind];
    }
  };
  const shapeOf = (members: readonly MemberSketch[]) =>
    Object.fromEntries(
      members.map(({ property, type, isOptional, options }) => [
        property,
        t.field(isOptional ? t.optional(typeOf(type)) : typeOf(type), options),
      ]),
    );
  for (const [{ members, family }, own] of made) {
    define(own, shapeOf(members), family && { tag: family.key, abstract: true });
    for (const each of family?.all ?? []) define(classNamed(each.name, own), shapeOf(each.members));
  }
  return typeOf(root);
}

import { anatomyOf, partsOf, shapeOf } from "../structure/anatomy.js";
import { allowOptions } from "../structure/options.js";
import { extendPath, stepFor } from "../structure/path-syntax.js";
import { type EqualsOptions, isSame } from "./equals.js";

export interface Difference {
  /** As `getPath` takes it; "" for the values themselves. */
  readonly path: string;
  /** Undefined where there is nothing. */
  readonly before: unknown;
  readonly after: unknown;
}

function comparedParts(container: object): [unknown, unknown][] {
  const { computed = [] } = anatomyOf(container);
  return [
    ...partsOf(container),
    ...computed.map((member): [string, unknown] => [member.name, member.get(container)]),
  ];
}

/**
 * The places where two values differ, as deep as they have the same class. Arrays are compared by index.
 * Sets, Maps with objects as keys, and arrays under `ignoreOrder` differ as a whole.
 */
export function diff(before: unknown, after: unknown, options: EqualsOptions = {}): Difference[] {
  allowOptions(options, "ignoreOrder");
  const found: Difference[] = [];
  const seen = new Map<unknown, Set<unknown>>();
  const walk = (a: unknown, b: unknown, path: string): void => {
    const shape = shapeOf(a);
    const isAlike =
      shape !== "leaf" &&
      shape === shapeOf(b) &&
      Object.getPrototypeOf(a) === Object.getPrototypeOf(b);
    const sides =
      isAlike && a !== b ? [a, b].map((each) => new Map(comparedParts(each as object))) : [];
    const keys = [...new Set(sides.flatMap((side) => [...side.keys()]))];
    const isWhole =
      shape === "set" ||
      (shape === "array" && options.ignoreOrder) ||
      keys.some((key) => Object(key) === key);
    if (!isAlike || isWhole) {
      if (!isSame(a, b, options)) found.push({ path, before: a, after: b });
      return;
    }
    // A pair that is reached again, by a cycle or by sharing, has been reported already.
    const partners = seen.get(a) ?? new Set();
    if (partners.has(b)) return;
    seen.set(a, partners.add(b));
    for (const [position, key] of keys.entries()) {
      walk(
        sides[0].get(key),
        sides[1].get(key),
        extendPath(path, stepFor(key, position, shape === "array")),
      );
    }
  };
  walk(before, after, "");
  return found;
}

// The constraints that take more than an operator.
import { NUMBER_LITERAL } from "../resolved-type/number-literal.js";

/** The digits of a number as it is written, and the power of ten that they count. */
function decimalOf(value: number | bigint): [digits: bigint, power: number] {
  const [, , whole, fraction = "", exponent = 0] = NUMBER_LITERAL.exec(String(value)) as string[];
  return [BigInt(whole + fraction), Number(exponent) - fraction.length];
}

/** In decimal, since 0.3 is no multiple of 0.1 as doubles. */
export function isMultiple(value: number | bigint, step: number | bigint): boolean {
  if (Number.isSafeInteger(value) && Number.isSafeInteger(step))
    return (value as number) % (step as number) === 0;
  if (typeof value === "number" && !Number.isFinite(value)) return false;
  const [[a, aPower], [b, bPower]] = [value, step].map(decimalOf);
  const scaled = (digits: bigint, power: number): bigint =>
    digits * 10n ** BigInt(power - Math.min(aPower, bPower));
  return scaled(a, aPower) % scaled(b, bPower) === 0n;
}

/** The index of the first item whose content an earlier one has, or -1. It takes linear time. */
export function firstRepeat(items: Iterable<unknown>): number {
  // Equal content gets the same number. An object that holds itself counts by its identity there.
  const ids = new Map<unknown, number>();
  const contents = new Map<string, number>();
  let count = 0;
  const idIn = <K>(map: Map<K, number>, key: K): number =>
    map.get(key) ?? (map.set(key, ++count) && count);
  const idOf = (value: unknown): number => {
    // Bigints that share their low bits would collide in a Map.
    if (typeof value === "bigint") return idIn(contents, `${value}`);
    if (typeof value !== "object" || value === null || ids.has(value)) return idIn(ids, value);
    const own = idIn(ids, value);
    const { toJSON, constructor: type } = Object.getPrototypeOf(value) ?? {};
    const isList = Array.isArray(value) || ArrayBuffer.isView(value);
    const parts =
      toJSON && !isList
        ? [toJSON.call(value)]
        : Symbol.iterator in value
          ? [...(value as Iterable<unknown>)]
          : Object.entries(value).filter(([, each]) => each !== undefined);
    const partIds = parts.map(idOf);
    // What shows no content, as private members do not, equals only itself.
    const isOpaque = parts.length === 0 && type && type !== Object && !(Symbol.iterator in value);
    const id = isOpaque
      ? own
      : idIn(contents, `${idIn(ids, type ?? Object)}:${isList ? partIds : partIds.sort()}`);
    ids.set(value, id);
    return id;
  };
  const seen = new Set<number>();
  return [...items].findIndex((item) => seen.size === seen.add(idOf(item)).size);
}

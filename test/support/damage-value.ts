const WRONG = [
  undefined,
  null,
  7,
  1,
  -1,
  1.5,
  -0,
  Number.NaN,
  2 ** 60,
  5n,
  "x",
  "7",
  "😀",
  "true",
  true,
  [],
  [[]],
  {},
  new Date(-5),
  new Map(),
  () => 1,
];
const KEYS = ["other", "SKU", "Sku", "sku", "count", "x", "__proto__", "tag", "by"];

/** A value with one part replaced, left out or added. The original stays as it is. */
function changeOne(value, random) {
  const wrong = () => random.pick(WRONG);
  if (Object(value) !== value || random.below(8) === 0) return wrong();
  if (value instanceof Set || value instanceof Map) {
    const items = [changeOne([...value], random)].flat();
    return value instanceof Set ? new Set(items) : new Map(items.filter(Array.isArray));
  }
  if (value instanceof Date || ArrayBuffer.isView(value)) return wrong();
  const entries = Object.entries(value);
  const [index, way] = [random.below(entries.length || 1), random.below(8)];
  if (way === 0 || entries.length === 0) entries.splice(index, 0, [random.pick(KEYS), wrong()]);
  else if (way === 1) entries.splice(index, 1);
  else if (way === 2) entries.reverse();
  else entries[index][1] = changeOne(entries[index][1], random);
  if (Array.isArray(value)) return entries.map(([, item]) => item);
  const prototype = Object.getPrototypeOf(value);
  return Object.setPrototypeOf(
    Object.fromEntries(entries),
    prototype === Object.prototype && way === 3 ? null : prototype,
  );
}

export function damageValue(value, changes, random) {
  return changes === 0 ? value : damageValue(changeOne(value, random), changes - 1, random);
}

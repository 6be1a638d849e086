const WRONG = [null, 0, 7, -1, 1.5, "", "x", "7", "open", true, false, [], [1], {}, { a: 1 }];

/** A copy of a JSON value with one part replaced, left out or added. */
export function damageJson(value, random) {
  if (Object(value) !== value || random.below(12) === 0) return random.pick(WRONG);
  const entries = Object.entries(value);
  const [index, way] = [random.below(entries.length || 1), random.below(10)];
  if (way === 0 || entries.length === 0)
    entries.push([random.pick(["other", "__proto__", "id"]), random.pick(WRONG)]);
  else if (way === 1) entries.splice(index, 1);
  else entries[index][1] = damageJson(entries[index][1], random);
  if (random.below(4) === 0) entries.reverse();
  return Array.isArray(value) ? entries.map(([, item]) => item) : Object.fromEntries(entries);
}

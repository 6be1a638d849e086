const WRONG = [null, true, 0, -1, 1.5, "", "1", "x", [], [[]], [1, 2], {}, { a: 1 }, undefined];

/** A copy with one part replaced or removed, and with the keys of its objects reversed or not. */
export function damage(wire, { below, pick }) {
  if (Object(wire) !== wire || below(4) === 0) return pick(WRONG);
  const entries = Object.entries(wire);
  const chosen = entries[below(entries.length)];
  if (chosen) chosen[1] = damage(chosen[1], { below, pick });
  const kept = entries.filter(([, value]) => value !== undefined);
  return Array.isArray(wire)
    ? kept.map(([, value]) => value)
    : Object.fromEntries(below(2) ? kept : kept.reverse());
}

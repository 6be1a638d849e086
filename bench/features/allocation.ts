// What a value's dates, sets and maps cost to make, whoever makes them.

/** A task that makes them all anew from parts that are there already, or nothing if there are none. */
export function allocationTask(value: unknown): (() => unknown) | undefined {
  const times: number[] = [];
  const sets: unknown[][] = [];
  const maps: unknown[][] = [];
  const visit = (each: unknown): void => {
    if (each instanceof Date) times.push(each.getTime());
    else if (each instanceof Set) sets.push([...each]);
    else if (each instanceof Map) maps.push([...each].flat());
    else if (typeof each === "object" && each !== null) Object.values(each).forEach(visit);
  };
  visit(value);
  const count = times.length + sets.length + maps.length;
  if (count === 0) return undefined;

  // Plain loops, since the constructors that take an iterable are slower.
  return () => {
    const made = new Array<object>(count);
    let next = 0;
    for (const time of times) made[next++] = new Date(time);
    for (const items of sets) {
      const set = new Set();
      for (let index = 0; index < items.length; index++) set.add(items[index]);
      made[next++] = set;
    }
    for (const parts of maps) {
      const map = new Map();
      for (let index = 0; index < parts.length; index += 2) map.set(parts[index], parts[index + 1]);
      made[next++] = map;
    }
    return made;
  };
}

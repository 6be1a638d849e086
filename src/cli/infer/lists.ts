/** The items by their keys, in the order in which those first appear. */
export function groupBy<T, K>(items: Iterable<T>, keyOf: (item: T) => K): Map<K, T[]> {
  const groups = new Map<K, T[]>();
  for (const item of items) {
    const key = keyOf(item);
    const group = groups.get(key);
    if (group) group.push(item);
    else groups.set(key, [item]);
  }
  return groups;
}

export function distinct<T>(items: Iterable<T>): T[] {
  return [...new Set(items)];
}

export function count<T>(items: readonly T[], test: (item: T) => unknown): number {
  return items.reduce((sum, item) => (test(item) ? sum + 1 : sum), 0);
}

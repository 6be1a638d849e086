export interface RandomSource {
  below(limit: number): number;
  pick(list: readonly string[]): string;
}

/** The same numbers on every run. */
export function randomSource(): RandomSource {
  let state = 1;
  const below = (limit: number): number => {
    state = (state * 48271) % 2147483647;
    return state % limit;
  };
  return { below, pick: (list) => list[below(list.length)] };
}

// How badly a pattern can make a matcher go back. Two walks read the same text through the automaton; each time that
// they part and meet again, the number of ways to that state is multiplied.
import type { State } from "./automaton.js";

/** A meeting after a loop multiplies by the length of the text, and any other by a small number. */
const AFTER_LOOP = 5;
/** This allows two of the first kind, as in `^\S+@\S+\.\S+$`. */
export const MOST_AMBIGUITY = 14;

interface Pair {
  readonly a: number;
  readonly b: number;
  readonly edges: { readonly to: Pair; readonly meets: boolean }[];
  readonly sources: Pair[];
  /** Pairs that lead to each other have the same. */
  group?: Pair[];
}

/** In the order in which a search in depth finishes them. */
function pairsOf(states: readonly State[], spend: (steps: number) => void): Pair[] {
  const pairs = new Map<number, Pair>();
  const pairOf = (a: number, b: number): Pair => {
    const key = Math.min(a, b) * states.length + Math.max(a, b);
    const pair = pairs.get(key) ?? { a, b, edges: [], sources: [] };
    pairs.set(key, pair);
    return pair;
  };
  const expand = (pair: Pair): void => {
    const { a, b } = pair;
    spend(1 + (states[a].next.length * states[b].next.length) / 4);
    for (const [i, x] of states[a].next.entries())
      for (const [j, y] of states[b].next.entries()) {
        if ((a === b && j < i) || (states[x].characters & states[y].characters) === 0n) continue;
        spend(1);
        const to = pairOf(x, y);
        pair.edges.push({ to, meets: x === y && (a !== b || i !== j) });
        to.sources.push(pair);
      }
  };
  const finished: Pair[] = [];
  const seen = new Set<Pair>();
  const stack: [Pair, isDone: boolean][] = [[pairOf(0, 0), false]];
  for (let top = stack.pop(); top; top = stack.pop()) {
    const [pair, isDone] = top;
    if (isDone) finished.push(pair);
    else if (seen.size < seen.add(pair).size) {
      expand(pair);
      stack.push([pair, true]);
      for (const { to } of pair.edges) stack.push([to, false]);
    }
  }
  return finished;
}

/** Kosaraju's algorithm. No edge leads to an earlier group. */
function groupsOf(finished: readonly Pair[]): Pair[][] {
  return finished.toReversed().flatMap((start) => {
    if (start.group) return [];
    const group = [start];
    start.group = group;
    for (const { sources } of group)
      for (const source of sources) if (!source.group) group.push(Object.assign(source, { group }));
    return [group];
  });
}

/** The weight of the meetings on the worst walk. One inside a loop takes exponential time, and gives Infinity. */
export function ambiguityOf(states: readonly State[], spend: (steps: number) => void): number {
  /** For walks that have looped since they parted, the next meeting weighs more. */
  const weights = new Map<unknown, { plain: number; looped: number }>();
  let worst = 0;
  for (const group of groupsOf(pairsOf(states, spend))) {
    const edges = group.flatMap((pair) => pair.edges);
    const inner = edges.filter(({ to }) => to.group === group);
    if (inner.some(({ meets }) => meets)) return Infinity;
    const { plain, looped: before } = weights.get(group) ?? { plain: 0, looped: -Infinity };
    const looped = inner.length > 0 && group.every(({ a, b }) => a !== b) ? plain : before;
    worst = Math.max(worst, plain);
    for (const { to, meets } of edges) {
      const next = weights.get(to.group) ?? { plain: 0, looped: -Infinity };
      next.plain = Math.max(next.plain, meets ? Math.max(plain + 1, looped + AFTER_LOOP) : plain);
      if (to.a !== to.b) next.looped = Math.max(next.looped, looped);
      weights.set(to.group, next);
    }
  }
  return worst;
}

/** Long enough for each bounded repeat, and too short for two loops to reach the limit. */
const TRIAL_LENGTH = 100;
export const MOST_WALKS = 100_000;

/** How many walks read a text that is made to have many. Pairs miss it where dozens meet at once, as in `a?a?a?aaa`. */
export function walksOf(states: readonly State[], spend: (steps: number) => void): number {
  let walks = new Map([[0, 1]]);
  let most = 1;
  for (let length = 0; length < TRIAL_LENGTH && walks.size > 0; length++) {
    const next = new Map<number, number>();
    for (const [state, count] of walks) {
      spend(states[state].next.length / 4);
      for (const target of states[state].next) next.set(target, (next.get(target) ?? 0) + count);
    }
    // The lowest character of each set is enough to try.
    const candidates = new Set(
      [...next.keys()].map((each) => states[each].characters & -states[each].characters),
    );
    spend((candidates.size * next.size) / 4);
    let best = 0;
    walks = new Map();
    for (const character of candidates) {
      const left = [...next].filter(([state]) => states[state].characters & character);
      const total = left.reduce((sum, [, count]) => sum + count, 0);
      if (total > best) [best, walks] = [total, new Map(left)];
    }
    most = Math.max(most, best);
  }
  return most;
}

// A pattern as Glushkov's automaton: a state for each character in it. An edge is listed once for each way to take it.
import type { Term } from "./syntax.js";

export interface State {
  /** A bit for each sample character that leads into it. */
  readonly characters: bigint;
  readonly next: number[];
}

interface Fragment {
  readonly first: readonly number[];
  readonly last: readonly number[];
  /** In how many ways it matches nothing. */
  readonly empty: number;
}

const NOTHING: Fragment = { first: [], last: [], empty: 1 };
/** A longer repeat counts as an endless one, which can only be more ambiguous. */
const MOST_COPIES = 8;
const ASCII = 128;
/** One of each general category and of the large scripts, for classes that name no character. */
const OTHERS = "\u0085\u00a0\u00ad\u0301\u2028\ufeffÉéǅʰªΩжאع٣कาก中あア한Ⅷ²‿–「」«»¿×€¨©😀";

/** Two classes that overlap share an end of a range, or a neighbour of one. */
function samplesOf({ source }: RegExp): string[] {
  const escaped = [...source.matchAll(/\\(?:u\{([\da-f]+)\}|u([\da-f]{4})|x([\da-f]{2}))/gi)].map(
    ([, long, short, byte]) => Number.parseInt(long ?? short ?? byte, 16),
  );
  const named = [...escaped, ...[...source].map((each) => each.codePointAt(0) as number)]
    .flatMap((code) => [code - 1, code, code + 1])
    .filter((code) => code >= ASCII && code <= 0x10ffff);
  const codes = [...Array(ASCII).keys(), ...named];
  return [...new Set([...codes.map((code) => String.fromCodePoint(code)), ...OTHERS])];
}

function characterSets(
  pattern: RegExp,
  spend: (steps: number) => void,
): (source: string) => bigint {
  const samples = samplesOf(pattern);
  const beyondAscii = (1n << BigInt(samples.length + 1)) - (1n << BigInt(ASCII));
  const sets = new Map<string, bigint>();
  const setOf = (source: string): bigint => {
    spend(samples.length / 4);
    const one = new RegExp(source === "\\" ? "\\\\" : source, pattern.flags);
    const set = BigInt(
      `0b${samples
        .map((each) => Number(one.test(each)))
        .reverse()
        .join("")}`,
    );
    // What no sample stands for may overlap with anything.
    const isUnseen = (set & beyondAscii) === 0n && (set === 0n || /\\p/i.test(source));
    return isUnseen ? set | beyondAscii : set;
  };
  return (source) => {
    const set = sets.get(source) ?? setOf(source);
    sets.set(source, set);
    return set;
  };
}

/** State 0 is the start. */
export function automatonOf(root: Term, pattern: RegExp, spend: (steps: number) => void): State[] {
  const setOf = characterSets(pattern, spend);
  const states: State[] = [{ characters: 0n, next: [] }];
  const link = (from: readonly number[], to: readonly number[]): void => {
    spend(from.length * to.length);
    for (const state of from) for (const target of to) states[state].next.push(target);
  };
  const times = (count: number, list: readonly number[]): number[] => {
    spend(count * (list.length + 1));
    return Array.from({ length: count }, () => list).flat();
  };
  const join = (a: Fragment, b: Fragment): Fragment => {
    link(a.last, b.first);
    const first = [...a.first, ...times(a.empty, b.first)];
    const last = [...b.last, ...times(b.empty, a.last)];
    spend(first.length + last.length);
    return { first, last, empty: a.empty * b.empty };
  };
  const repeat = (term: Term, min: number, max: number): Fragment => {
    const isEndless = max > MOST_COPIES && (max > min || term.kind !== "character");
    const required = Math.min(min, MOST_COPIES);
    let result = NOTHING;
    if (isEndless) {
      const body = build(term);
      // Each of many required turns may be the one that is empty.
      for (let way = min > MOST_COPIES && body.empty > 0 ? 2 : 1; way > 0; way--)
        link(body.last, body.first);
      result = { ...body, empty: min === 0 ? 1 : body.empty };
    } else
      for (let copy = min; copy < max; copy++) result = { ...join(build(term), result), empty: 1 };
    for (let copy = isEndless ? 1 : 0; copy < required; copy++) result = join(build(term), result);
    return result;
  };
  const build = (term: Term): Fragment => {
    spend(1);
    switch (term.kind) {
      case "character": {
        const state = states.push({ characters: setOf(term.source), next: [] }) - 1;
        return { first: [state], last: [state], empty: 0 };
      }
      case "sequence":
        return term.terms.map(build).reduce(join, NOTHING);
      case "choice": {
        const options = term.terms.map(build);
        return {
          first: options.flatMap(({ first }) => first),
          last: options.flatMap(({ last }) => last),
          empty: options.reduce((sum, { empty }) => sum + empty, 0),
        };
      }
      case "repeat":
        return repeat(term.term, term.min, term.max);
      // It is a side road that leads nowhere.
      case "look":
        return { ...NOTHING, first: build(term.term).first };
    }
  };
  const { first, last } = build(root);
  link([0], first);
  // Where nothing can fail after the last character, the first walk that gets there ends the test.
  if (!/[${]|\\[bBk1-9]|\(\?<?[=!]/.test(pattern.source))
    for (const state of last) states[state].next.length = 0;
  return states;
}

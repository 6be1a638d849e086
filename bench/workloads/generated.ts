// Two common kinds of document that the ordinary files lack.
import { type Type, t } from "typetape";
import { randomSource } from "./random.js";

const WORDS = `the of and to in a is that for it as was with be by on not this are or from at which
  but have an they were their been has more when will would river council morning evidence history
  between another government question language important development neighbourhood`.split(/\s+/);

export const articles: Type = t.array(
  t.object({ id: t.int, title: t.string, paragraphs: t.array(t.string) }),
);

/** Paragraphs of about 700 characters. Some quote, and one article in five has typographic marks. */
export function makeArticles(): unknown {
  const { below, pick } = randomSource();
  const words = (count: number): string =>
    Array.from({ length: count }, () => pick(WORDS)).join(" ");
  return Array.from({ length: 100 }, (_, id) => {
    const [open, close] = id % 5 === 4 ? "“”" : '""';
    const sentence = (): string =>
      below(8) === 0 ? `She said, ${open}${words(10)}.${close}` : `The ${words(8 + below(20))}.`;
    const paragraph = (): string => Array.from({ length: 3 + below(10) }, sentence).join(" ");
    return { id, title: words(6), paragraphs: Array.from({ length: 4 + below(8) }, paragraph) };
  });
}

export const series: Type = t.array(
  t.object({
    sensor: t.string,
    times: t.array(t.int),
    counts: t.array(t.int),
    readings: t.array(t.number),
    weights: t.array(t.number),
  }),
);

/** Long integers, short ones, short decimals and doubles of full length, as many of each. */
export function makeSeries(): unknown {
  const { below } = randomSource();
  const column = (make: (index: number) => number): number[] =>
    Array.from({ length: 500 }, (_, index) => make(index));
  return Array.from({ length: 20 }, (_, sensor) => ({
    sensor: `sensor-${sensor}`,
    times: column((index) => 1_760_000_000 + 60 * index + below(60)),
    counts: column(() => below(10 ** (1 + below(4)))),
    readings: column(() => (below(20_000) - 5000) / 100),
    weights: column(() => below(2 ** 30) / 1_000_000_007),
  }));
}

/** Lengths around the edges of a vector. */
const RUNS = [1, 2, 7, 14, 15, 16, 17, 31, 32, 33, 63, 64, 65];
const ODD_BYTES = [0, 1, 0x7f, 0x80, 0xbf, 0xc0, 0xc2, 0xe0, 0xed, 0xef, 0xf0, 0xf4, 0xf5, 0xff];
const LONGEST = 2000;

/** A few edits of `bytes`. `tokens` are pieces that mean something in the format, and `other` is another sample. */
export function mutate(bytes, other, tokens, { below, pick }) {
  let result = bytes;
  for (let edits = 1 + below(3) * below(2); edits > 0; edits--) {
    const at = below(result.length + 1);
    const partOf = (source) => {
      const start = below(source.length + 1);
      return source.subarray(start, start + 1 + below(24));
    };
    const choice = below(12);
    const piece =
      choice < 4
        ? pick(tokens)
        : choice < 6
          ? partOf(choice === 4 ? result : other)
          : choice === 6
            ? Buffer.alloc(pick(RUNS), result[at] ?? 0)
            : choice === 7
              ? [pick(ODD_BYTES)]
              : choice === 8
                ? [(result[at] ?? 0) ^ (1 << below(8))]
                : choice === 9
                  ? [(result[at] ?? 0) + pick([1, -1])]
                  : [];
    const removed =
      choice === 8 || choice === 9
        ? 1
        : choice === 11 && below(4) === 0
          ? Infinity
          : choice >= 10
            ? 1 + below(8)
            : below(2) * below(4);
    result = Buffer.concat([
      result.subarray(0, at),
      Buffer.from(piece),
      result.subarray(Math.min(at + removed, result.length)),
    ]).subarray(0, LONGEST);
  }
  return result;
}

/** The same bytes in a few chunks. */
export function cut(bytes, { below }) {
  const places = [
    0,
    ...Array.from({ length: 1 + below(4) }, () => below(bytes.length + 1)).sort((a, b) => a - b),
    bytes.length,
  ];
  return places.slice(1).map((end, index) => bytes.subarray(places[index], end));
}

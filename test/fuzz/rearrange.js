// The same JSON with other spacing and its keys in another order, for the reader's steps to learn and unlearn.
const TOKENS = /"(?:[^"\\]|\\.)*"|[^\s"[\]{},:]+|\S/gs;
const SPACES = ["", "", "", " ", "\n  ", "\r\n\t", "\n".padEnd(20), "\n".padEnd(60)];

/** With `keepsOrder`, only the spacing and the spelling of keys change. */
export function rearrange(bytes, random, keepsOrder = false) {
  const tokens = bytes.toString().match(TOKENS).reverse();
  // Most files have one style throughout.
  const style = Array.from({ length: 4 }, () => random.pick(SPACES));
  const isRagged = random.below(4) === 0;
  const space = (place) => (isRagged ? random.pick(SPACES) : style[place]);
  const respell = (key) =>
    random.below(8) > 0
      ? key
      : key.replace(/^"([a-z])/, (_, letter) => `"\\u00${letter.charCodeAt(0).toString(16)}`);
  const value = () => {
    const opener = tokens.pop();
    const closer = { "[": "]", "{": "}" }[opener];
    if (!closer) return opener;
    const items = [];
    while (tokens.at(-1) !== closer) {
      if (items.length > 0) tokens.pop();
      const key =
        opener === "{" ? `${respell(tokens.pop())}${space(0)}${tokens.pop()}${space(1)}` : "";
      const isMoved = key && !keepsOrder && random.below(3) === 0;
      items.splice(isMoved ? random.below(items.length + 1) : items.length, 0, key + value());
    }
    return `${opener}${space(2)}${items.join(`${space(0)},${space(2)}`)}${space(3)}${tokens.pop()}`;
  };
  return Buffer.from(value());
}

/** For the tokens that show where a text that is not JSON came from. */
const HINTS: readonly (readonly [RegExp, string])[] = [
  [/^\/[/*]$/, "The option comments accepts comments"],
  [/^(NaN|-?Infinity)$/, 'JSON has no such number; the option nonFinite: "bare" reads it'],
  [/^['‘“]$/, "JSON has straight double quotes only"],
  [/^`$/, "Take the JSON out of its Markdown code fence"],
];

const GZIP_START = "\x1f";

export function tokenHint(token: string): string | undefined {
  if (token === GZIP_START) return "If the data is gzip, unpack it first";
  return HINTS.find(([pattern]) => pattern.test(token))?.[1];
}

/** For the tokens that show where a text that is not JSON came from. */
const HINTS: readonly (readonly [RegExp, string])[] = [
  [/^\/[/*]$/, "The option comments accepts comments"],
  [
    /^(NaN|-?Infinity)$/,
    'JSON has no such number; the option nonFinite: "string" reads it in quotes',
  ],
  [/^['‘“]$/, "JSON has straight double quotes only"],
  [/^`$/, "Take the JSON out of its Markdown code fence"],
];

export function tokenHint(token: string): string | undefined {
  return HINTS.find(([pattern]) => pattern.test(token))?.[1];
}

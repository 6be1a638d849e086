// The source that makes the compiler hold each description against the TypeScript type that it was made from.

/**
 * Assignability would let an optional member come and go, and takes the fourth array inside arrays on trust. So this
 * goes through the members itself. It counts levels to end in circular types, which lets the compiler reuse results.
 * No name from the input starts with an underscore.
 */
const HELPERS = `type _Same<A, B, Level extends 0[] = []> = Level["length"] extends 16
  ? true
  : _Mutual<_Leaves<A>, _Leaves<B>> extends true
    ? _All<_Matched<_Parts<A>, _Parts<B>, Level> | _Matched<_Parts<B>, _Parts<A>, Level>>
    : false;
type _All<Verdicts> = false extends Verdicts ? false : true;
type _Mutual<A, B> = [A, B] extends [B, A] ? true : false;
type _Leaves<T> = unknown extends T ? "~unknown" : T extends object ? (T extends string | number | bigint ? T : never) : T;
type _Parts<T> = unknown extends T
  ? never
  : T extends string | number | bigint | boolean | null | undefined
    ? never
    : T extends Date | Uint8Array | { href: string; searchParams: object }
      ? { "~builtIn": T extends Date ? 0 : T extends Uint8Array ? 1 : 2 }
      : T extends ReadonlyMap<infer K, infer V>
        ? { "~key": K; "~value": V }
        : T extends ReadonlySet<infer E>
          ? { "~element": E }
          : T extends readonly (infer E)[]
            ? number extends T["length"]
              ? { "~item": E }
              : _Members<Omit<T, Exclude<keyof [], "length">>>
            : _Members<string extends keyof T ? _Gathered<T, _Named<T>> : T>;
type _Named<T> = { [K in keyof T as string extends K ? never : K]: T[K] };
type _Free<Key extends string, Taken> = Key extends Taken ? _Free<\`\${Key}_\`, Taken> : Key;
type _Gathered<T, Named> = [keyof Named] extends [never]
  ? T
  : Named & { [K in _Free<"others", keyof Named>]: { [key: string]: Exclude<T[string & keyof T], undefined> } };
type _Members<T> = {
  [K in keyof T & (string | number) as \`\${K}\`]: unknown extends T[K] ? ({} extends Pick<T, K> ? "~any?" : "~any") : T[K];
};
type _Matched<A, B, Level extends 0[]> = A extends unknown
  ? true extends (B extends unknown ? _Alike<A, B, [...Level, 0]> : never)
    ? true
    : false
  : never;
type _Alike<A, B, Level extends 0[]> = _Mutual<keyof A, keyof B> extends true
  ? _All<{ [K in keyof A]: _Same<A[K], B[K & keyof B], Level> }[keyof A]>
  : false;`;

export function agreementOf(
  pairs: readonly (readonly [name: string, original: string])[],
): string[] {
  if (pairs.length === 0) return [];
  const lines = pairs.map(([name, original]) => `true satisfies _Same<${name}, ${original}>;`);
  return [
    `// An error here means that a type and its description have drifted apart. Mend it, or import again.\n${lines.join("\n")}`,
    HELPERS,
  ];
}

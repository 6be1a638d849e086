export type TsEnum = Readonly<Record<string, string | number>>;

/** The names of a TypeScript enum. A numeric member also maps its number back to its name. */
export function enumNames(members: TsEnum): string[] {
  const isReverse = (key: string): boolean => {
    const target = members[members[key]];
    return typeof members[key] === "string" && typeof target === "number" && String(target) === key;
  };
  return Object.keys(members).filter((key) => !isReverse(key));
}

import { define, t } from "typetape";
import { json } from "typetape/json";

const KINDS = [
  [t.int, 7],
  [t.string, "some text"],
  [t.number, 0.5],
  [t.boolean, true],
  [t.array(t.string), ["a", "b", "c"]],
  [t.record(t.int), { a: 1 }],
  [t.nullable(t.date), new Date(0)],
  [t.unknown, { a: [1, "b"] }],
] as const;

/** Uses 200 other types until they are hot, as a large program does. Code that all types share then sees them all. */
export function useOtherTypes(): void {
  for (let index = 0; index < 200; index++) {
    const members = Array.from(
      { length: 2 + (index % 11) },
      (_, each) => [`m${index}_${each}`, KINDS[(index + each * each) % KINDS.length]] as const,
    );
    const shape = Object.fromEntries(members.map(([name, [type]]) => [name, type]));
    const value = Object.fromEntries(members.map(([name, [, sample]]) => [name, sample]));
    const { decode, encode, stringify } = json(
      index % 2 ? t.object(shape) : define(class {}, shape),
    );
    for (let call = 0; call < 1000; call++) decode(stringify(decode(encode(value)) as never));
  }
}

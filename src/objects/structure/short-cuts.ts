// Generated code that copies and compares the instances of one class. It is made for the keys
// of the first instance that comes by, and returns undefined for an object with any others.
import { type Code, js, Program, quoted } from "../../codec/generator/program.js";
import { modelRevision } from "../../types/registry.js";
import { anatomyOf } from "./anatomy.js";
import { type Copies, dropExtras } from "./copy.js";

export interface ShortCut {
  copy(
    source: object,
    copier: { part(value: unknown): unknown },
    copies?: Copies,
  ): object | undefined;
  same(
    a: object,
    b: object,
    comparison: { same(a: unknown, b: unknown): boolean },
  ): boolean | undefined;
}

/** By the `constructor` property, which is quicker to get than the prototype. Null where there is none. */
let shortCuts = new WeakMap<object, ShortCut | null>();
let revision = 0;

function generate(sample: object): ShortCut | null {
  const { kind, builtIn, hasSymbols, hidden, computed, construction, prototype, type } =
    anatomyOf(sample);
  const names = Object.keys(sample);
  const isUsual =
    kind === "object" &&
    builtIn === "Object" &&
    hidden.length + computed.length + construction.keys.length === 0;
  if (!isUsual || names.length === 0 || names.some((name) => name in Object.prototype)) return null;

  const program = new Program<keyof ShortCut>((which, self) => {
    // V8 folds the test of the prototype away once a load has shown it the object's shape.
    const load = (object: Code): Code => js`count = 0;
      for (const key in ${object}) if (key !== ${self.refer(names)}[count++]) return;
      ${names.map((name, index) => js`const ${object}${index} = ${object}[${quoted(name)}];`)}
      if (count !== ${names.length} || Object.getPrototypeOf(${object}) !== ${self.refer(prototype)}) return;
      if (false ${names.map((_, index) => js`|| typeof ${object}${index} === "function"`)}) return;
      ${hasSymbols ? js`if (Object.getOwnPropertySymbols(${object}).length > 0) return;` : []}`;
    if (which === "same") {
      const tests = names.map(
        (_, index) => js`&& (a${index} === b${index} || comparison.same(a${index}, b${index}))`,
      );
      return js`(a, b, comparison) { let count; ${load(js`a`)} ${load(js`b`)} return true ${tests}; }`;
    }
    // V8 cannot inline the constructor through `create`, which all classes share.
    const create =
      construction.way === "new" ? js`new ${self.refer(type)}` : self.refer(construction.create);
    // The first copy shows whether the constructor sets more than these keys.
    const learnt = self.refer({ setsMore: true });
    const copies = names.map(
      (name, index) =>
        js`copy[${quoted(name)}] = typeof a${index} === "object" ? copier.part(a${index}) : a${index};`,
    );
    return js`(a, copier, copies) { let count; ${load(js`a`)} const copy = ${create}(); if (copy === a) return; copies?.note(a, copy); ${copies}
      if (${learnt}.setsMore) ${learnt}.setsMore = ${self.refer(dropExtras)}(copy, a);
      return copy; }`;
  });
  program.functionFor("copy");
  program.functionFor("same");
  const functions = program.compile<unknown>();
  return functions ? (Object.fromEntries(functions) as unknown as ShortCut) : null;
}

/** To be called as an operation starts: a class may have been described since the last one. */
export function refreshShortCuts(): void {
  if (revision === modelRevision()) return;
  shortCuts = new WeakMap();
  revision = modelRevision();
}

export function shortCutFor(value: object): ShortCut | null {
  const type: unknown = value.constructor;
  if (type === Object || typeof type !== "function") return null;
  let shortCut = shortCuts.get(type);
  if (shortCut === undefined) {
    if (Object.getPrototypeOf(value) !== type.prototype) return null;
    shortCut = generate(value);
    shortCuts.set(type, shortCut);
  }
  return shortCut;
}

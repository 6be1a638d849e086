// What an editor shows on hover, taken from the published declarations: everything has some, and its examples run.
import { readdirSync, readFileSync } from "node:fs";
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { Project, ts } from "ts-morph";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { compileExamples, examplesIn, expectChecked } from "./support/examples.js";

const DECLARATIONS = "dist/types";
const FOLDER = "build/hover";

/** The functions that a user starts from. Each has an example. */
const ENTRY_FUNCTIONS = {
  ".": "model field define converter converterFactory",
  "./t": "object array union check convert",
  "./json": "json",
  "./msgpack": "msgpack extension",
  "./xml": "xml",
  "./csv": "csv",
  "./plain": "plain table",
  "./stream": "decodeStream decodeBatches encodeStream decodeTransform encodeTransform",
  "./node": "splitFile decodeRange",
  "./reflect": "reflect attribute defineInterface defineClass findTypes",
  "./objects": "getPath setPath clone equals diff merge mapTo fill changeType validate",
  "./json-schema": "toJsonSchema",
};

/** The text after each `@example`. It is not left to the compiler, which takes a decorator for the next tag. */
function exampleTexts(declarations: string): string[] {
  return [...declarations.matchAll(/^\s*\/\*\*(.*?)\*\/$/gms)].flatMap(([, comment]) =>
    comment
      .replace(/^ *\* ?/gm, "")
      .split(/^ ?@example\b/m)
      .slice(1),
  );
}

describe("examples", () => {
  const files = readdirSync(DECLARATIONS, { recursive: true, encoding: "utf8" })
    .filter((file) => file.endsWith(".d.ts"))
    .map((file) => ({
      title: file.replace(/\.d\.ts$/, ""),
      texts: exampleTexts(readFileSync(`${DECLARATIONS}/${file}`, "utf8")),
    }));
  const examples = files.flatMap(({ title, texts }) => examplesIn(texts.join("\n"), title));
  const root = process.cwd();

  // They share one process, since starting one for each takes longer than all else here. Some write files.
  beforeAll(() => {
    compileExamples(examples, FOLDER);
    process.chdir(FOLDER);
  }, 60_000);
  afterAll(() => process.chdir(root));

  test("each is a fenced block of TypeScript", () => {
    expect(files.flatMap(({ texts }) => texts).filter((text) => !/^```ts$/m.test(text))).toEqual(
      [],
    );
  });

  test.each(examples)("$name", async (example) => {
    expectChecked(example);
    await import(pathToFileURL(resolve(root, FOLDER, `${example.name}.js`)).href);
  });
});

describe("documentation", () => {
  const { exports } = JSON.parse(readFileSync("package.json", "utf8"));
  const entries = Object.keys(exports).filter((entry) => exports[entry].import);
  // Only our own declarations are looked at, so those of Node and the frameworks are not loaded.
  const project = new Project({
    compilerOptions: { strict: true, noResolve: true, types: [], lib: ["lib.es2022.d.ts"] },
  });
  project.addSourceFilesAtPaths(`${DECLARATIONS}/**/*.d.ts`);
  const checker = project.getTypeChecker().compilerObject;

  const targetOf = (symbol: ts.Symbol): ts.Symbol =>
    symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;

  function exportsOf(entry: string): ts.Symbol[] {
    const file = project.getSourceFileOrThrow(resolve(exports[entry].import.types));
    return checker.getExportsOfModule(file.getSymbolOrThrow().compilerSymbol);
  }

  /** Keys that start with `~` are for the compiler and for other libraries. */
  function isOursAndPublic({ name, declarations = [] }: ts.Symbol): boolean {
    const isPublic = (declaration: ts.Declaration): boolean =>
      declaration.getSourceFile().fileName.includes(`/${DECLARATIONS}/`) &&
      !(ts.getCombinedModifierFlags(declaration) & ts.ModifierFlags.NonPublicAccessibilityModifier);
    return !/^(~|#|__[@#])/.test(name) && declarations.some(isPublic);
  }

  function propertiesOf(type: ts.Type): ts.Symbol[] {
    return type.isUnion()
      ? type.types.flatMap(propertiesOf)
      : checker.getPropertiesOfType(checker.getApparentType(type)).filter(isOursAndPublic);
  }

  /** The members of a namespace, a class, a codec or a type of options; or the options that a function takes. */
  function membersOf(symbol: ts.Symbol): ts.Symbol[] {
    if (symbol.flags & ts.SymbolFlags.ValueModule) return checker.getExportsOfModule(symbol);
    if (symbol.flags & ts.SymbolFlags.Class || /(Options|Constraints|Codec)$/.test(symbol.name))
      return propertiesOf(checker.getDeclaredTypeOfSymbol(symbol));
    return checker
      .getTypeOfSymbol(symbol)
      .getCallSignatures()
      .flatMap(({ parameters }) => parameters.filter(({ name }) => name === "options"))
      .flatMap((parameter) => propertiesOf(checker.getTypeOfSymbol(parameter)));
  }

  function undocumented(exported: ts.Symbol): string[] {
    const isBare = (symbol: ts.Symbol): boolean =>
      [symbol, targetOf(symbol)].every(
        (each) => each.getDocumentationComment(checker).length === 0,
      );
    const target = targetOf(exported);
    const members = membersOf(target).filter(isBare);
    const isNamespace = Boolean(target.flags & ts.SymbolFlags.ValueModule);
    return [
      ...(isBare(exported) && !isNamespace ? [exported.name] : []),
      ...new Set(members.map(({ name }) => `${exported.name}.${name}`)),
    ];
  }

  test.each(entries)("%s has it on every export, member and option", (entry) => {
    const symbols = exportsOf(entry);
    expect(symbols).not.toEqual([]);
    expect(symbols.flatMap(undocumented).join(" ")).toBe("");
  });

  test.each(Object.entries(ENTRY_FUNCTIONS))("%s has an example for %s", (entry, names) => {
    const shown = exportsOf(entry)
      .filter((symbol) =>
        targetOf(symbol)
          .getJsDocTags(checker)
          .some(({ name }) => name === "example"),
      )
      .map(({ name }) => name);
    expect(names.split(" ").filter((name) => !shown.includes(name))).toEqual([]);
  });
});

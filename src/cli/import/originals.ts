// How the printed source refers to the declarations of the TypeScript files that it was made from.
import { dirname, relative, resolve } from "node:path";
import type { ts } from "ts-morph";
import { UsageError } from "../usage.js";
import { quoted } from "./text.js";

export type Compiler = typeof ts;

export class Originals {
  readonly #modules = new Map<ts.SourceFile, { readonly alias: string; hasValues: boolean }>();
  readonly #folder: string;

  constructor(
    readonly compiler: Compiler,
    readonly checker: ts.TypeChecker,
    readonly main: ts.SourceFile,
    output: string | undefined,
  ) {
    if (output !== undefined && resolve(output) === resolve(main.fileName))
      throw new UsageError("The output refers to the input, so it cannot take its place");
    this.#folder = output === undefined ? process.cwd() : dirname(resolve(output));
  }

  exportsOf(file: ts.SourceFile): [name: string, symbol: ts.Symbol][] {
    const { checker, compiler } = this;
    const module = checker.getSymbolAtLocation(file);
    return (module ? checker.getExportsOfModule(module) : []).map((symbol) => [
      symbol.name,
      symbol.flags & compiler.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol,
    ]);
  }

  /** `place` is where it is used. */
  reference(symbol: ts.Symbol, place: string, isValue: boolean): string {
    for (const file of [
      this.main,
      ...(symbol.declarations ?? []).map((each) => each.getSourceFile()),
    ]) {
      const [name] = this.exportsOf(file).find(([, each]) => each === symbol) ?? [];
      if (name === undefined || !/^[\p{ID_Continue}$]+$/u.test(name)) continue;
      const { size } = this.#modules;
      const module = this.#modules.get(file) ?? {
        alias: `source${size ? size + 1 : ""}`,
        hasValues: false,
      };
      module.hasValues ||= isValue;
      this.#modules.set(file, module);
      return `${module.alias}.${name}`;
    }
    throw new UsageError(
      `${place}: the description has to refer to ${symbol.name}, so export that`,
    );
  }

  imports(): string[] {
    return [...this.#modules].map(([{ fileName }, { alias, hasValues }]) => {
      const path = relative(this.#folder, fileName)
        .replaceAll("\\", "/")
        .replace(/(?:\.d)?\.([cm]?)tsx?$/, ".$1js");
      const specifier = quoted(path.startsWith("../") ? path : `./${path}`);
      return `import ${hasValues ? "" : "type "}* as ${alias} from ${specifier};`;
    });
  }
}

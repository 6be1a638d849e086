// The exported types of a TypeScript file. The compiler reads it; none of it is run.
import { readFileSync } from "node:fs";
import { dirname, resolve } from "node:path";
import type { ts } from "ts-morph";
import { UsageError } from "../usage.js";
import type { ImportArguments } from "./arguments.js";
import { loadPeer, textOf } from "./files.js";
import type { Model } from "./model.js";
import { noSuchType } from "./names.js";
import { Originals } from "./originals.js";
import { TypeShapes } from "./type-shapes.js";

export async function modelOfTypeScript(
  file: string,
  { types, name, output }: ImportArguments,
): Promise<Model> {
  if (name !== undefined)
    throw new UsageError("--name is for schemas; TypeScript types keep their names");
  const text = textOf(readFileSync(file), file);
  const { Project, ts: compiler } = await loadPeer(
    "ts-morph",
    "TypeScript",
    () => import("ts-morph"),
  );
  const path = resolve(file);
  const fileSystem = new Project().getFileSystem();
  const read = fileSystem.readFileSync.bind(fileSystem);
  // Its own reader takes every file for UTF-8.
  fileSystem.readFileSync = (each) =>
    fileSystem.fileExistsSync(each) ? textOf(readFileSync(each), each) : read(each);
  const project = new Project({
    fileSystem,
    tsConfigFilePath: compiler.findConfigFile(dirname(path), (each) =>
      fileSystem.fileExistsSync(each),
    ),
    skipAddingFilesFromTsConfig: true,
    // Without the first, `null` and `undefined` would vanish from the types.
    compilerOptions: { strictNullChecks: true, target: compiler.ScriptTarget.ES2022 },
  });
  const source = project.createSourceFile(path, text, { overwrite: true });
  const [fault] = project.getProgram().getSyntacticDiagnostics(source);
  if (fault) {
    const words = compiler.flattenDiagnosticMessageText(fault.compilerObject.messageText, " ");
    throw new UsageError(`${file}:${fault.getLineNumber()}: ${words}`);
  }
  const checker = project.getTypeChecker().compilerObject;
  const originals = new Originals(compiler, checker, source.compilerNode, output);
  const { Interface, TypeAlias, Enum, Class } = compiler.SymbolFlags;
  const exported = originals
    .exportsOf(source.compilerNode)
    .filter(([, { flags }]) => flags & (Interface | TypeAlias | Enum | Class));
  const isGeneric = ({ declarations = [] }: ts.Symbol): boolean =>
    declarations.some((each) => (each as ts.InterfaceDeclaration).typeParameters);
  const chosen =
    types.length === 0
      ? exported.filter(([, symbol]) => !isGeneric(symbol) && !(symbol.flags & Class))
      : [...new Set(types)].map(
          (wanted) =>
            exported.find(([each]) => each === wanted) ??
            noSuchType(
              wanted,
              exported.map(([each]) => each),
            ),
        );
  if (chosen.length === 0) throw new UsageError(`${file} exports no type without type parameters`);
  const shapes = new TypeShapes(compiler, checker, originals);
  const roots = chosen.map(([own, symbol]) => {
    if (isGeneric(symbol))
      throw new UsageError(`${own} has type parameters; export a type that gives it its arguments`);
    const shape = shapes.shapeOf(checker.getDeclaredTypeOfSymbol(symbol), own);
    return { name: own, shape, original: originals.reference(symbol, own, false) };
  });
  shapes.checkUnions();
  // What the roots use is held against its own type too, so that an error names the one that has changed.
  const used = exported.flatMap(([own, symbol]) => {
    const shape = shapes.known(checker.getDeclaredTypeOfSymbol(symbol));
    const isNew = shape?.name === own && !roots.some((root) => root.shape === shape);
    return isNew ? { name: own, shape, original: originals.reference(symbol, own, false) } : [];
  });
  return {
    roots: [...roots, ...used],
    named: shapes.named(),
    spellings: shapes.spellings,
    imports: originals.imports(),
  };
}

// From the compiler's types to shapes. A type that JSON cannot carry is refused, with its place.
import type { ts } from "ts-morph";
import { Overlaps } from "../../json-schema/from/analysis/overlap.js";
import { MAX_DEPTH, refuse } from "../../json-schema/from/limits.js";
import {
  type Form,
  type Member,
  type Shape,
  type Words,
  wireKindsOf,
} from "../../json-schema/from/shape.js";
import type { Constant } from "../../types/type.js";
import type { Printed } from "./model.js";
import type { Compiler, Originals } from "./originals.js";
import { isIdentifier, list, literal, quoted } from "./text.js";

const NULL: Form = { kind: "constants", values: [null] };
const BOOLEAN: Form = { kind: "boolean", type: "boolean", isWholeKind: true };
const STRING: Form = { kind: "string", type: "string", isWholeKind: true };
const NUMBER: Form = { kind: "number", type: "number", isWholeKind: true };
const BUILT_IN: ReadonlyMap<string, string> = new Map([
  ["Date", "date"],
  ["URL", "url"],
  ["Uint8Array", "bytes"],
]);

function anything(): Shape {
  const shape: Shape = { forms: [], gaps: [], schemas: [] };
  const list: Form = { kind: "array", element: shape, isWholeKind: true };
  const object: Form = { kind: "record", value: shape, isWholeKind: true };
  shape.forms = [STRING, NUMBER, BOOLEAN, list, object, { ...NULL, isWholeKind: true }];
  return shape;
}

export class TypeShapes {
  readonly spellings = new Map<Form, Printed>();
  readonly #anything = anything();
  readonly #shapes = new Map<ts.Type, Shape>();
  readonly #places = new Map<Shape, string>();
  readonly #forms = new Map<ts.Type | string, Form>();
  #depth = 0;

  constructor(
    readonly compiler: Compiler,
    readonly checker: ts.TypeChecker,
    readonly originals: Originals,
  ) {}

  /** Those that have a name of their own. */
  named(): Shape[] {
    return [...this.#shapes.values()].filter(({ name }) => name !== undefined);
  }

  known(type: ts.Type): Shape | undefined {
    return this.#shapes.get(type);
  }

  /** Only where a value `mayBeAbsent` can its type have `undefined`. */
  shapeOf(type: ts.Type, place: string, mayBeAbsent = false): Shape {
    const { Any, Unknown, Undefined } = this.compiler.TypeFlags;
    const all = type.isUnion() ? type.types : [type];
    const parts = all.filter(({ flags }) => !(flags & Undefined));
    if (parts.length < all.length && !mayBeAbsent)
      refuse(place, "JSON has no undefined; only a member can be absent");
    if (type.flags & (Any | Unknown)) {
      const isDeclared = type === this.checker.getAnyType() || type.flags & Unknown;
      return isDeclared ? this.#anything : refuse(place, "the compiler cannot find its type");
    }
    const known = this.#shapes.get(type);
    if (known) return known;
    if (++this.#depth > MAX_DEPTH) refuse(place, "the type unfolds without end");
    const symbol = type.aliasSymbol ?? type.symbol;
    const name = this.#nameOf(type);
    const shape: Shape = {
      forms: [],
      gaps: [],
      schemas: [],
      name,
      ...(name && this.#wordsOf(symbol)),
    };
    this.#shapes.set(type, shape);
    this.#places.set(shape, name ?? place);
    shape.forms = this.#formsOf(parts, name ?? place);
    this.#depth--;
    return shape;
  }

  /** For when all shapes are whole. */
  checkUnions(): void {
    const overlaps = new Overlaps(() => {});
    for (const [{ forms, gaps }, pointer] of this.#places) {
      const open = forms.filter(({ kind }) => kind !== "constants");
      const rivals = open
        .flatMap((a, index) => open.slice(index + 1).map((b) => [a, b]))
        .filter(([a, b]) => wireKindsOf(a).some((kind) => wireKindsOf(b).includes(kind)));
      // Of these, the reader could not know which one was written.
      if (
        rivals.flat().some((form) => "type" in form || form.kind === "set" || form.kind === "map")
      )
        refuse(pointer, "two members of the union are alike in JSON");
      if (rivals.some(([a, b]) => a.kind !== "array" && !overlaps.areDisjoint(a, b)))
        gaps.push({ keyword: "union", pointer });
    }
  }

  #nameOf(type: ts.Type): string | undefined {
    const { Interface, Class, Enum } = this.compiler.SymbolFlags;
    if (this.#builtInName(type) !== undefined && !type.aliasSymbol) return undefined;
    const symbol =
      type.aliasSymbol ??
      (type.symbol?.flags & (Interface | Class | Enum) ? type.symbol : undefined);
    const args = type.aliasTypeArguments ?? (type as ts.TypeReference).typeArguments ?? [];
    // What the library's own aliases make, such as a Record, is as plain in line.
    if (!symbol || this.#isLibrary(symbol)) return undefined;
    return [
      symbol.name,
      ...args.flatMap((each) =>
        each.flags & this.compiler.TypeFlags.TypeParameter
          ? []
          : ((each.aliasSymbol ?? each.symbol)?.name ?? this.checker.typeToString(each)),
      ),
    ].join(" ");
  }

  #isLibrary({ declarations = [] }: ts.Symbol): boolean {
    return declarations.some((each) =>
      /\/(lib\.[\w.]+|@types\/node\/.*)\.d\.ts$/.test(each.getSourceFile().fileName),
    );
  }

  #builtInName({ symbol }: ts.Type): string | undefined {
    const { Interface, Class } = this.compiler.SymbolFlags;
    return symbol?.flags & (Interface | Class) && this.#isLibrary(symbol) ? symbol.name : undefined;
  }

  #wordsOf(symbol: ts.Symbol): Words {
    return {
      description: this.compiler.displayPartsToString(symbol.getDocumentationComment(this.checker)),
      deprecated: symbol.getJsDocTags(this.checker).some(({ name }) => name === "deprecated"),
    };
  }

  #formsOf(parts: readonly ts.Type[], place: string): Form[] {
    const { Null, Never, BooleanLiteral, StringLiteral, NumberLiteral } = this.compiler.TypeFlags;
    const isBoolean = parts.filter(({ flags }) => flags & BooleanLiteral).length === 2;
    const isListed = ({ flags }: ts.Type): boolean =>
      Boolean(flags & (StringLiteral | NumberLiteral | BooleanLiteral));
    const listed = parts.filter(
      (each) => isListed(each) && !(isBoolean && each.flags & BooleanLiteral),
    );
    const others = parts
      .filter((each) => !isListed(each) && !(each.flags & (Null | Never)))
      .map((each) => this.#formOf(each, place));
    return [
      ...(listed.length > 0 ? [this.#constants(listed, place)] : []),
      ...(isBoolean ? [BOOLEAN] : []),
      ...others,
      ...(parts.some(({ flags }) => flags & Null) ? [NULL] : []),
    ];
  }

  #constants(types: readonly ts.Type[], place: string): Form {
    const { checker, compiler, originals } = this;
    const values = types.map(
      (type): Constant =>
        type.isLiteral() ? (type.value as Constant) : checker.typeToString(type) === "true",
    );
    const spelled = types.map(({ flags, symbol }, index) => {
      if (!(flags & compiler.TypeFlags.EnumLiteral)) return literal(values[index]);
      const declaration = symbol.valueDeclaration as ts.EnumMember | ts.EnumDeclaration;
      // The type of an enum with one member is that member's.
      const member = compiler.isEnumDeclaration(declaration) ? declaration.members[0] : declaration;
      const owner = originals.reference(
        checker.getSymbolAtLocation(member.parent.name) as ts.Symbol,
        place,
        true,
      );
      const { name } = checker.getSymbolAtLocation(member.name) as ts.Symbol;
      return isIdentifier(name) ? `${owner}.${name}` : `${owner}[${quoted(name)}]`;
    });
    const key = spelled.join();
    const form = this.#forms.get(key) ?? { kind: "constants", values };
    this.#forms.set(key, form);
    this.spellings.set(form, {
      code: spelled.length === 1 ? `t.literal(${key})` : `t.enum(${list(spelled)})`,
      type: spelled
        .map((each) => (/^source.*\]$/.test(each) ? `typeof ${each}` : each))
        .join(" | "),
    });
    return form;
  }

  /** The form is known before its parts are, since they may lead back to it. */
  #formOf(type: ts.Type, place: string): Form {
    const known = this.#forms.get(type);
    if (known) return known;
    const form = {} as Form;
    this.#forms.set(type, form);
    const name = this.#nameOf(type);
    Object.assign(form, this.#scalar(type, place, form) ?? this.#container(type, name ?? place));
    // A member of a union has no shape of its own otherwise, and would lose its name.
    if (name !== undefined && !this.#shapes.has(type)) this.shapeOf(type, place);
    return form;
  }

  #scalar(type: ts.Type, place: string, form: Form): Form | undefined {
    const { TypeFlags } = this.compiler;
    if (type.flags & TypeFlags.String) return STRING;
    if (type.flags & TypeFlags.Number) return NUMBER;
    if (type.flags & TypeFlags.BigInt) return { kind: "number", type: "bigint", isWholeKind: true };
    const builtIn = BUILT_IN.get(this.#builtInName(type) ?? "");
    if (builtIn) return { kind: "string", type: builtIn, isWholeKind: true };
    const base =
      type.isIntersection() &&
      type.types.find(
        ({ flags }) => flags & (TypeFlags.String | TypeFlags.Number | TypeFlags.BigInt),
      );
    if (!base) return undefined;
    const plain = this.#scalar(base, place, form) as Form & { type: string };
    if (!type.aliasSymbol || type.aliasTypeArguments)
      refuse(place, "a branded type needs an exported name of its own");
    const original = this.originals.reference(type.aliasSymbol, place, false);
    this.spellings.set(form, { code: `t.brand<${original}>(t.${plain.type})`, type: original });
    return { ...plain, isWholeKind: false };
  }

  #container(type: ts.Type, place: string): Form {
    const { checker, compiler } = this;
    const unsupported = (): never =>
      refuse(place, `${checker.typeToString(type)} has no description`);
    if (type.flags & compiler.TypeFlags.NonPrimitive) unsupported();
    const parts = type.isIntersection() ? type.types : [type];
    if (!parts.every(({ flags }) => flags & compiler.TypeFlags.Object)) unsupported();
    const args = (): Shape[] =>
      checker
        .getTypeArguments(type as ts.TypeReference)
        .map((each) => this.shapeOf(each, `${place}[]`));
    if (checker.isTupleType(type)) {
      const { elementFlags } = (type as ts.TupleTypeReference).target;
      if (elementFlags.some((flags) => flags !== compiler.ElementFlags.Required))
        refuse(place, "a tuple must have a fixed length");
      return { kind: "tuple", items: args().slice(0, elementFlags.length) };
    }
    if (checker.isArrayType(type)) return { kind: "array", element: args()[0] };
    const builtIn = this.#builtInName(type)?.replace("Readonly", "");
    if (builtIn === "Set") return { kind: "set", element: args()[0] };
    if (builtIn === "Map") return { kind: "map", key: args()[0], value: args()[1] };
    if (builtIn || type.getCallSignatures().length + type.getConstructSignatures().length > 0)
      unsupported();
    const properties = checker.getPropertiesOfType(type);
    const [index, ...more] = checker.getIndexInfosOfType(type);
    const members = new Map(properties.map((each) => [each.name, this.#member(each, place)]));
    if (!index) return { kind: "object", members, others: "dropped" };
    const hasNumberKeys = Boolean(index.keyType.flags & compiler.TypeFlags.Number);
    if (more.length > 0 || !(hasNumberKeys || index.keyType.flags & compiler.TypeFlags.String))
      refuse(place, "there may be one index signature, for strings or for numbers");
    if (members.size === 0)
      return { kind: "record", value: this.shapeOf(index.type, `${place}[]`), hasNumberKeys };
    if (hasNumberKeys) refuse(place, "an index signature for numbers must stand alone");
    // An optional member makes the compiler ask for `undefined` in the signature.
    return { kind: "object", members, others: this.shapeOf(index.type, `${place}[]`, true) };
  }

  #member(property: ts.Symbol, owner: string): Member {
    const { checker, compiler } = this;
    const { name: key, flags, valueDeclaration, escapedName } = property;
    const place = `${owner}.${key}`;
    const modifiers = valueDeclaration ? compiler.getCombinedModifierFlags(valueDeclaration) : 0;
    if (
      /^__[@#]/.test(escapedName as string) ||
      modifiers & compiler.ModifierFlags.NonPublicAccessibilityModifier
    )
      refuse(place, "only a public member with a string for its name is data");
    const type = checker.getTypeOfSymbol(property);
    const hasUndefined = (type.isUnion() ? type.types : [type]).some(
      (each) => each.flags & compiler.TypeFlags.Undefined,
    );
    const isRequired = !(flags & compiler.SymbolFlags.Optional || hasUndefined);
    return { key, shape: this.shapeOf(type, place, true), isRequired, ...this.#wordsOf(property) };
  }
}

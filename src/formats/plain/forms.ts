// `FormData` and `URLSearchParams` as the plain values that a type reads.
import type { Settings } from "../../codec/options.js";
import { foldCase } from "../../codec/resolved-type/naming.js";
import type { Node } from "../../codec/resolved-type/node.js";
import { hasTextForm, keyedColumnsOf, wireOf } from "../../codec/resolved-type/queries.js";
import { builtInName, setEntry } from "../../types/plain-objects.js";

import type { Constant } from "../../types/type.js";

type Form = Iterable<readonly [string, unknown]>;

export function isForm(value: unknown): value is Form {
  if (typeof value !== "object" || value === null || !(Symbol.toStringTag in value)) return false;
  const name = builtInName(value);
  return name === "FormData" || name === "URLSearchParams";
}

/** A field, with what is left of its name. */
type Entry = readonly [name: string, value: unknown];

/** The first step of a name such as `address.city` or `items[0][id]`, and the rest of it. */
const STEP = /^(?:\[([^\]]*)\]|([^.[]*))\.?/;

function formsOf(node: Node): Node[] {
  const wire = wireOf(node);
  return wire.kind === "union" ? wire.variants.flatMap(formsOf) : [wire];
}

/** A file input with no file chosen sends this. */
function isNoFile(value: unknown): boolean {
  return builtInName(value) === "File" && (value as File).name === "" && (value as File).size === 0;
}

/** A checkbox without a value of its own sends "on". */
function isCheckbox(forms: readonly Node[]): boolean {
  const takes = (form: Node, value: Constant): boolean =>
    form.kind === typeof value || (form.kind === "enum" && form.values.includes(value));
  return forms.some((form) => takes(form, true)) && !forms.some((form) => takes(form, "on"));
}

class FormReader {
  constructor(readonly settings: Settings) {}

  /** The types under a key, in whichever variant. Where `isDeclared`, only a member of that name counts. */
  #typesAt(forms: readonly Node[], key: string, isDeclared = false): Node[] {
    const fold = (name: string): string => (this.settings.caseInsensitive ? foldCase(name) : name);
    return forms.flatMap((form) => {
      if (form.kind === "map") return isDeclared ? [] : formsOf(form.value);
      if (form.kind !== "record") return [];
      const { columns, rest } = keyedColumnsOf(form);
      const member = columns.find(({ name, aliases }) =>
        [name, ...aliases].map(fold).includes(fold(key)),
      );
      return member
        ? formsOf(member.type)
        : rest
          ? this.#typesAt(formsOf(rest.type), key, isDeclared)
          : [];
    });
  }

  #object(all: readonly Node[], entries: readonly Entry[], depth: number): unknown {
    // A literal says which variant is meant, and so what the other fields are.
    const isMeant = (form: Node): boolean =>
      form.kind !== "record" ||
      keyedColumnsOf(form).columns.every(
        ({ name, type }) =>
          type.kind !== "enum" ||
          entries.every(
            ([field, value]) =>
              field !== name || type.values.some((each) => String(each) === value),
          ),
      );
    const forms = all.length > 1 && all.some(isMeant) ? all.filter(isMeant) : all;
    const groups = new Map<string, Entry[]>();
    for (const [name, value] of entries) {
      const [taken, inBrackets, bare] = STEP.exec(name) as RegExpExecArray;
      const step = inBrackets ?? bare;
      // A name is only taken apart where the type has parts there.
      const hasParts = this.#typesAt(forms, step).some(({ kind }) =>
        ["record", "map", "array", "tuple", "unknown"].includes(kind),
      );
      const isWhole =
        this.#typesAt(forms, name, true).length > 0 ||
        (!hasParts && (depth === 0 || taken !== name));
      const key = isWhole ? name : step;
      if (!groups.has(key)) groups.set(key, []);
      groups.get(key)?.push([isWhole ? "" : name.slice(taken.length), value]);
    }
    const object = {};
    for (const [key, group] of groups)
      setEntry(object, key, this.value(this.#typesAt(forms, key), group, depth + 1));
    return object;
  }

  /** Items with an index come in its order, and without gaps. */
  #list(forms: readonly Node[], entries: readonly Entry[], depth: number): unknown {
    const indexed = new Map<number, Entry[]>();
    const others: Entry[][] = [];
    for (const [name, value] of entries) {
      const [taken, inBrackets, bare] = STEP.exec(name) as RegExpExecArray;
      const step = inBrackets ?? bare;
      const entry = [name.slice(taken.length), value] as const;
      if (step === "") others.push([entry]);
      else if (!/^\d{1,15}$/.test(step)) return this.#object(forms, entries, depth);
      else if (indexed.has(Number(step))) indexed.get(Number(step))?.push(entry);
      else indexed.set(Number(step), [entry]);
    }
    const groups = [...[...indexed].sort(([a], [b]) => a - b).map(([, group]) => group), ...others];
    const itemsAt = (index: number): Node[] =>
      forms.flatMap((form) => {
        const item =
          form.kind === "array" ? form.element : form.kind === "tuple" && form.items[index];
        return item ? formsOf(item) : [];
      });
    return groups.map((group, index) => this.value(itemsAt(index), group, depth + 1));
  }

  value(forms: readonly Node[], entries: readonly Entry[], depth: number): unknown {
    // The reader refuses what is this deep.
    if (depth > this.settings.maxDepth) return [];
    const isList = (form: Node): boolean =>
      form.kind === "array" ||
      form.kind === "tuple" ||
      (form.kind === "map" && !hasTextForm(form.key));
    const isBare = entries.every(([name]) => name === "");
    if (depth === 0 || (!isBare && !forms.some(isList))) return this.#object(forms, entries, depth);
    if (!isBare || entries.length > 1 || (forms.length > 0 && forms.every(isList)))
      return this.#list(forms, entries, depth);
    const [[, value]] = entries;
    return value === "on" && isCheckbox(forms) ? true : value;
  }
}

/** The type says where a single value is a list, and where a name has parts. */
export function valueOfForm(root: Node, form: Form, settings: Settings): unknown {
  return new FormReader(settings).value(
    formsOf(root),
    [...form].filter(([, value]) => !isNoFile(value)),
    0,
  );
}

// A model as data, from which both its source and its live type are made.
import type { MemberOptions, TypeLike } from "../../types/type.js";
import { classNamer } from "./names.js";
import type { Notes } from "./notes.js";
import type { ScalarName } from "./scalars.js";

export type Sketch =
  | { readonly kind: ScalarName | "unknown" }
  | { readonly kind: "literal"; readonly value: string }
  | { readonly kind: "array" | "record" | "nullable"; readonly inner: Sketch }
  | { readonly kind: "union"; readonly members: readonly Sketch[] }
  | { readonly kind: "choice"; readonly members: readonly (readonly [name: string, Sketch])[] }
  | { readonly kind: "class"; readonly of: ClassSketch };

export interface MemberSketch {
  readonly property: string;
  readonly type: Sketch;
  readonly isOptional: boolean;
  readonly options: Pick<MemberOptions, "name" | "title" | "xml">;
}

export interface Subclass {
  name: string;
  readonly tag: string;
  readonly members: readonly MemberSketch[];
}

export interface ClassSketch {
  readonly id: number;
  name: string;
  members: readonly MemberSketch[];
  /** Set for the abstract base of a tagged union. */
  family?: { readonly key: string; readonly property: string; readonly all: readonly Subclass[] };
  /** Other names that it is exported under. */
  readonly aliases: string[];
}

export interface Draft {
  readonly root: Sketch;
  readonly options: Record<string, unknown>;
}

/** What takes in the samples of one format. */
export interface Collector {
  /** Throws a `SerializationError` for a faulty sample. */
  add(sample: Uint8Array): void;
  /** The name of the main class, from that of the sample. */
  nameFor(stem: string): string;
  /** The first class from the outside gets `name`. */
  draft(classes: Classes, name: string, notes: Notes): Draft;
  /** Reads the samples with the model, writes them back, and notes what has changed. */
  check(type: TypeLike, options: Draft["options"], notes: Notes): void;
}

export function orNull(inner: Sketch, hasNull: boolean): Sketch {
  return hasNull && inner.kind !== "unknown" ? { kind: "nullable", inner } : inner;
}

function keyOf(value: unknown): string {
  return JSON.stringify(value, (key, each) => (key === "of" ? each.id : each));
}

/** The classes of a model. Equal ones are declared once. */
export class Classes {
  /** Each stands after those that it uses, unless they use it too. */
  readonly all: ClassSketch[] = [];
  readonly reserve = classNamer();
  readonly #byKey = new Map<string, ClassSketch>();
  #count = 0;

  /** With `hasOrder`, the same members in another order are another class. */
  constructor(readonly hasOrder: boolean) {}

  open(): ClassSketch {
    return { id: this.#count++, name: "", members: [], aliases: [] };
  }

  /** Gives the class to use. Unless `own` has a name, that may be an earlier one that is equal and has the same `role`. */
  close(own: ClassSketch, hint: string, role = ""): Sketch {
    const members = own.members.map(keyOf);
    const family = keyOf([own.family, role]);
    const [exact, loose] = [members, members.toSorted()].map((each) => `${each}${family}`);
    const mayShare = !own.name;
    const same = mayShare ? this.#byKey.get(exact) : undefined;
    if (same) return { kind: "class", of: same };
    const alike = mayShare && !this.hasOrder ? this.#byKey.get(`~${loose}`) : undefined;
    const of = alike ?? own;
    this.#byKey.set(exact, of).set(`~${loose}`, of);
    if (alike) alike.aliases.push(this.reserve(hint));
    else {
      own.name ||= this.reserve(hint);
      for (const each of own.family?.all ?? []) each.name = this.reserve(`${each.tag} ${own.name}`);
      this.all.push(own);
    }
    return { kind: "class", of };
  }
}

// From shapes to descriptions that accept exactly what their schemas do.
import { show } from "../../codec/wording/faults.js";
import * as t from "../../t.js";
import { isPlainObject, setOwn } from "../../types/plain-objects.js";
import type { Field, Type } from "../../types/type.js";
import { closed, ruled } from "./carried.js";
import { type Decoding, decodeDefault } from "./defaults.js";
import { INTEGER_FORMATS, STRING_FORMATS } from "./formats.js";
import { judge } from "./judge.js";
import { publisherOf } from "./published.js";
import {
  type Form,
  type FormOf,
  gapsOf,
  isAnything,
  type Member,
  partsOf,
  type Shape,
  wireKindsOf,
} from "./shape.js";
import { unionOf } from "./union.js";

/** Below this many shapes, the rest is made when it is asked for, and so stays off the stack. */
const DEEPEST_EAGER = 100;

/** Such a shape is read as `t.unknown`, and then held against its schemas. */
function isJudged(shape: Shape): boolean {
  return shape.forms.length === 0 || gapsOf(shape).length > 0;
}

function isBigint(form: Form): boolean {
  return form.kind === "number" && form.type === "bigint";
}

const DECODING: Decoding = {
  isPlain: isJudged,
  scalar: (form, value) => (isBigint(form) ? BigInt(value as number) : value),
  takes: () => true,
};

function scalarType(form: FormOf<"string" | "number" | "boolean">): Type {
  const { type, format = "" } = form;
  const test = STRING_FORMATS.get(format);
  // `t.date` reads more spellings than the format has, and drops the offset and some digits.
  if (test && (type === "date" || type === "day"))
    return t.check(t.string, { test: (text) => test(text) || `the format ${format}` });
  if (isBigint(form))
    return format ? t.check(t.bigint, { ...INTEGER_FORMATS.get(format) }) : t.bigint;
  // To use `t` as a value would put all of it into every bundle.
  const all: Record<string, Type> = {
    string: t.string,
    number: t.number,
    boolean: t.boolean,
    int: t.int,
    int32: t.int32,
    uint32: t.uint32,
    time: t.time,
    duration: t.duration,
    email: t.email,
    hostname: t.hostname,
    ipv4: t.ipv4,
    ipv6: t.ipv6,
    uri: t.uri,
    uuid: t.uuid,
  };
  return all[type];
}

/** `t.bigint` alone would also read digits in quotes. */
function unquoted(bigint: Type): Type {
  const refusal = ruled(t.string, (text) => ({
    code: "type",
    expected: "an integer",
    actual: show(text),
  }));
  return t.union([bigint, refusal]);
}

/** An object whose other keys stand beside its members in the value, as they do on the wire. */
function withOthers(members: Record<string, Field>, others: Type): Type {
  let rest = "rest";
  while (Object.hasOwn(members, rest)) rest += "_";
  const wire = t.object({ ...members, [rest]: t.field(t.record(others), { rest: true }) });
  return t.convert(wire as Type<Record<string, unknown>>, {
    is: isPlainObject,
    decode: ({ [rest]: more, ...named }) => ({ ...named, ...(more as object) }),
    encode(value) {
      if (!isPlainObject(value)) throw new TypeError("It must be a plain object");
      const [named, more] = [{}, {}];
      for (const [key, each] of Object.entries(value))
        setOwn(Object.hasOwn(members, key) ? named : more, key, each);
      return { ...named, [rest]: more };
    },
  });
}

export class TypeMaker {
  readonly #types = new Map<Shape | Form, Type>();
  readonly #open = new Set<Shape | Form>();

  typeOf(shape: Shape): Type {
    return this.#once(shape, () => this.#shape(shape));
  }

  #once(key: Shape | Form, make: () => Type): Type {
    const known = this.#types.get(key);
    if (known) return known;
    if (this.#open.has(key) || this.#open.size > DEEPEST_EAGER)
      return t.lazy(() => this.#once(key, make));
    this.#open.add(key);
    const type = make();
    this.#open.delete(key);
    this.#types.set(key, type);
    return type;
  }

  #shape(shape: Shape): Type {
    if (isJudged(shape)) {
      const { schemas, forms } = shape;
      const kinds = [...new Set(forms.flatMap(wireKindsOf))];
      return ruled(t.unknown, (value) => judge(schemas, value), publisherOf(schemas, kinds));
    }
    if (isAnything(shape)) return t.unknown;
    const { hasNull, members, needsTrial } = unionOf(shape.forms);
    const types = members.map((form) => this.#once(form, () => this.#checked(form)));
    if (types.length === 0) return t.literal(null);
    const takesStrings = members.some(({ kind }) => kind === "string");
    const hasBigint = members.some(isBigint);
    const guarded = types.map((type, index) =>
      isBigint(members[index]) && (needsTrial || !takesStrings) ? unquoted(type) : type,
    );
    const isTried = needsTrial || (hasBigint && members.some(({ kind }) => kind === "constants"));
    const type =
      guarded.length === 1 ? guarded[0] : isTried ? t.firstOf(guarded) : t.union(guarded);
    return hasNull ? t.nullable(type) : type;
  }

  #checked(form: Form): Type {
    return (form.checks ?? []).reduce<Type>(
      (inner, each) => t.check(inner, each as never),
      this.#form(form),
    );
  }

  #form(form: Form): Type {
    switch (form.kind) {
      case "constants":
        return t.enum(form.values);
      case "array":
        return t.array(this.typeOf(form.element));
      case "set":
        return t.set(this.typeOf(form.element));
      case "tuple": {
        const tuple = t.tuple(form.items.map((item) => this.typeOf(item)));
        // The resolver compares tuples by all their parts, which takes exponential time where they share those.
        const isNested = form.items.some(({ forms }) =>
          forms.some((each) => partsOf(each).length > 0),
        );
        return isNested ? t.check(tuple, {}) : tuple;
      }
      case "record":
        return t.record(this.typeOf(form.value));
      case "map":
        return t.map(this.typeOf(form.key), this.typeOf(form.value));
      case "object": {
        const { members, others } = form;
        const fields = Object.fromEntries(
          [...members].map(([key, each]) => [key, this.#field(each)]),
        );
        if (others === "dropped") return t.object(fields);
        return others === "refused" ? closed(fields) : withOthers(fields, this.typeOf(others));
      }
      default:
        return scalarType(form);
    }
  }

  #field({ key, shape, isRequired, description, deprecated, default: json }: Member): Field {
    const type = this.typeOf(shape);
    const value = json === undefined ? json : decodeDefault(shape, json, DECODING);
    // The name is given, so that a codec's `naming` leaves it alone.
    return t.field(isRequired || value !== undefined ? type : t.optional(type), {
      name: key,
      ...(value !== undefined && { default: value }),
      ...(description !== undefined && { description }),
      ...(deprecated && { deprecated }),
    });
  }
}

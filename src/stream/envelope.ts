// What stands around the array of records: the way down to it, and the rest of the document after it.
// Each walk is a generator that asks for input and is resumed when that has come.
import { faultAt, type InputFault } from "../codec/wording/faults.js";
import { INPUT_END, type Path, quote } from "../errors.js";
import { headerAt, headerSize } from "../formats/msgpack/header.js";
import { Family } from "../wasm/msgpack-layout.js";
import { envelopeHint, TRAILING_COMMA } from "./hints.js";

/**
 * - `peek` gives the next byte, after any white space in text, or END.
 * - `take` passes over that byte.
 * - `value` checks one value and passes over it. `key` also gives it, where it is a string.
 * - `records` reads records, as many as `count` where that is given.
 */
export type Request =
  | { readonly kind: "peek" | "take" | "value" | "key" }
  | { readonly kind: "records"; readonly count?: number };

export const END = -1;

export type Walk<Result = void> = Generator<Request, Result, unknown>;

function notThere(path: Path): InputFault {
  return faultAt(
    { code: "missing", expected: "the array of records", actual: "nothing at that path" },
    path,
  );
}

function twice(path: Path): InputFault {
  return faultAt(
    {
      code: "syntax",
      expected: "the key once, since its records have been delivered",
      actual: "it again",
    },
    path,
  );
}

function describe(byte: number): string {
  return byte === END
    ? INPUT_END
    : byte > 0x20 && byte < 0x7f
      ? quote(String.fromCharCode(byte))
      : `the byte 0x${byte.toString(16).toUpperCase()}`;
}

function* peek(): Walk<number> {
  return (yield { kind: "peek" }) as number;
}

/** Takes one of some characters, and returns it. */
function* expect(characters: string, path: Path): Walk<string> {
  const byte = yield* peek();
  const found = String.fromCharCode(byte);
  if (byte === END || !characters.includes(found)) {
    const opens = /^[[{]$/.test(characters) && /[[{"\dtfn-]/.test(found);
    throw faultAt(
      {
        code: opens ? "type" : "syntax",
        expected: [...characters].map(quote).join(" or "),
        actual: describe(byte),
        hint: envelopeHint(characters, found),
      },
      path,
    );
  }
  yield { kind: "take" };
  return found;
}

function* expectEnd(): Walk {
  const byte = yield* peek();
  if (byte !== END)
    throw faultAt({ code: "syntax", expected: INPUT_END, actual: describe(byte) }, []);
}

/** Takes what follows a member or an item, and returns whether another comes. */
function* hasMore(closer: string, path: Path, trailingCommas: boolean): Walk<boolean> {
  if ((yield* expect(`,${closer}`, path)) === closer) return false;
  if ((yield* peek()) !== closer.charCodeAt(0)) return true;
  const expected = closer === "]" ? "a value" : "a key in double quotes";
  if (!trailingCommas)
    throw faultAt({ code: "syntax", expected, actual: quote(closer), hint: TRAILING_COMMA }, path);
  yield { kind: "take" };
  return false;
}

function* jsonLevel(at: Path, depth: number, trailingCommas: boolean): Walk {
  const path = at.slice(0, depth);
  const step = at[depth];
  const [opener, closer] = typeof step === "string" ? "{}" : "[]";
  yield* expect(opener, path);
  if (step === undefined) {
    yield { kind: "records" };
    // The framer has taken any comma, so only the bracket can follow.
    yield* expect((yield* peek()) === closer.charCodeAt(0) ? closer : `,${closer}`, path);
    return;
  }
  let isFound = false;
  for (let index = 0, more = (yield* peek()) !== closer.charCodeAt(0); more; index++) {
    if (typeof step === "string" && (yield* peek()) !== '"'.charCodeAt(0)) yield* expect('"', path);
    const isWanted = (typeof step === "string" ? yield { kind: "key" } : index) === step;
    if (typeof step === "string") yield* expect(":", path);
    if (isWanted && isFound) throw twice([...path, step]);
    if (isWanted) yield* jsonLevel(at, depth + 1, trailingCommas);
    else yield { kind: "value" };
    isFound ||= isWanted;
    more = yield* hasMore(closer, path, trailingCommas);
  }
  if (!isFound) throw notThere([...path, step]);
}

function* msgpackLevel(at: Path, depth: number): Walk {
  const path = at.slice(0, depth);
  const step = at[depth];
  const expected = typeof step === "string" ? "a map" : "an array";
  const bytes: number[] = [];
  do {
    const byte = yield* peek();
    if (byte === END) throw faultAt({ code: "syntax", expected, actual: describe(byte) }, path);
    yield { kind: "take" };
    bytes.push(byte);
  } while (bytes.length < headerSize(bytes[0]));
  const { family, size } = headerAt(Uint8Array.from(bytes), 0);
  if (family !== (typeof step === "string" ? Family.Map : Family.Array))
    throw faultAt({ code: "type", expected, actual: "another kind of value" }, path);
  if (step === undefined) {
    if (size > 0) yield { kind: "records", count: size };
    return;
  }
  let isFound = false;
  for (let index = 0; index < size; index++) {
    const isWanted = (typeof step === "string" ? yield { kind: "key" } : index) === step;
    if (isWanted && isFound) throw twice([...path, step]);
    if (isWanted) yield* msgpackLevel(at, depth + 1);
    else yield { kind: "value" };
    isFound ||= isWanted;
  }
  if (!isFound) throw notThere([...path, step]);
}

/** The walk through a whole document whose records are the array at a path. */
export function* arrayEnvelope(isText: boolean, at: Path, trailingCommas = false): Walk {
  yield* isText ? jsonLevel(at, 0, trailingCommas) : msgpackLevel(at, 0);
  yield* expectEnd();
}

/** The walk through a stream that has nothing but records. */
export function* noEnvelope(): Walk {
  yield { kind: "records" };
}

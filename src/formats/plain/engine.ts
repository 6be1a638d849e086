// It loads no Wasm. Decoding is generated code where it can be, and otherwise runs a reader and the builders of the
// other formats over a tape in ordinary memory, as encoding runs their spoolers.
import { faultsOf, throwIfFaulty } from "../../codec/codec.js";
import type { Compiled } from "../../codec/compiled.js";
import { link } from "../../codec/generator/link.js";
import type { Settings } from "../../codec/options.js";
import type { Build, Node } from "../../codec/resolved-type/node.js";
import { makeBuilder } from "../../codec/tape/build/index.js";
import { asValueFault, InputFault } from "../../codec/wording/faults.js";
import { type Finding, type Path, SerializationError } from "../../errors.js";
import { StatusFault } from "../../wasm/status-fault.js";
import { makeDirect } from "./direct.js";
import { type Direct, DirectTape, ENOUGH } from "./direct-state.js";
import { plainError } from "./errors.js";
import type { InputPlace, Read } from "./plain-tape.js";
import { reading } from "./read.js";
import { type Write, writing } from "./write.js";

const ROOT_SLOT = 0;
/** In bytes. A larger tape is left to the garbage collector. */
const KEPT_TAPE = 16 * 2 ** 20;

/** May change what is said of each fault. */
type Reword = (finding: Finding) => Finding;
type Faults = readonly (StatusFault | InputFault)[];

/** A call in the middle of another, by user code or by `t.firstOf`, takes the next tape. */
const KEPT_TAPES = 4;
const tapes: DirectTape[] = [];

function takeTape(): DirectTape {
  let index = 0;
  while (tapes[index]?.isBusy) index++;
  const tape = tapes[index] ?? new DirectTape();
  if (index < KEPT_TAPES) tapes[index] = tape;
  tape.isBusy = true;
  return tape;
}

/** What the engine needs of a type. */
type Prepared = Pick<Compiled, "root" | "settings" | "build" | "fill" | "spool"> & {
  current(): Prepared;
};

/** For `t.firstOf`: the decoder of one node. */
export function decoderOf(root: Node, settings: Settings): (input: unknown) => unknown {
  let build: Build | undefined;
  const prepared = {
    root,
    settings,
    current: () => prepared,
    get build(): Build {
      build ??= makeBuilder(root, settings);
      return build;
    },
  } as Prepared;
  // It writes nothing.
  const engine = new PlainEngine(prepared, () => ({ closure: () => () => undefined }));
  return (input) => engine.decode(input);
}

function isRefusal(thrown: unknown): boolean {
  return thrown instanceof StatusFault && thrown.node >= 0;
}

function samePath(a: Path, b: Path): boolean {
  return a.length === b.length && a.every((step, index) => step === b[index]);
}

export class PlainEngine {
  #compiled: Prepared;
  #read: Read | undefined;
  /** Null where there is none. */
  #direct: Direct | null | undefined;
  /** Made at once, since it finds the types that have no plain form. */
  #write: Write;
  readonly #writing: typeof writing;

  constructor(compiled: Prepared, direction = writing) {
    this.#compiled = compiled;
    this.#writing = direction;
    this.#write = link(compiled.root, direction(compiled.settings), false);
  }

  current(): Prepared {
    const compiled = this.#compiled.current();
    if (compiled !== this.#compiled) {
      this.#write = link(compiled.root, this.#writing(compiled.settings), false);
      this.#read = this.#direct = undefined;
      this.#compiled = compiled;
    }
    return compiled;
  }

  get #reader(): Read {
    this.#read ??= link(this.#compiled.root, reading(this.#compiled.settings), false);
    return this.#read;
  }

  #withTape<R>(tape: DirectTape, run: () => R): R {
    try {
      return run();
    } catch (error) {
      throw asValueFault(error)?.toError(this.#compiled.settings) ?? error;
    } finally {
      tape.clear();
      tape.isBusy = false;
      if (tape.u8.length > KEPT_TAPE && tapes.includes(tape))
        tapes[tapes.indexOf(tape)] = new DirectTape();
    }
  }

  decode(input: unknown, reword?: Reword): unknown {
    const compiled = this.current();
    if (this.#direct === undefined)
      this.#direct = makeDirect(compiled.root, compiled.settings) ?? null;
    const direct = this.#direct;
    if (direct === null) return this.#throughTape(input, compiled.build, undefined, reword);
    const tape = takeTape();
    let thrown: unknown = ENOUGH;
    try {
      tape.maxFaults = compiled.settings.maxErrors;
      const value = direct(tape, input, 0);
      if (tape.misfits === 0 && tape.faults.length === 0) {
        tape.upgrades = undefined;
        tape.isBusy = false;
        return value;
      }
    } catch (error) {
      thrown = error;
    }
    return this.#failDirect(tape, input, thrown, reword);
  }

  /** Throws what the reader and the builder would have: the reader's faults come first. */
  #failDirect(tape: DirectTape, input: unknown, thrown: unknown, reword?: Reword): never {
    const { settings } = this.#compiled;
    const { noted } = tape;
    const own = [...tape.faults] as InputFault[];
    return this.#withTape(tape, () => {
      const places = new Map(noted.map((place, index) => [index, { ...place, offset: Infinity }]));
      const waiting = new Map<unknown, { offset: number; readonly path: Path }[]>();
      for (const place of places.values()) {
        if (!waiting.has(place.value)) waiting.set(place.value, []);
        waiting.get(place.value)?.push(place);
      }
      tape.start(settings);
      // The offsets put all faults in the order of the input.
      tape.onLocate = (value, depth) => {
        for (const place of waiting.get(value) ?? [])
          if (place.offset === Infinity && samePath(place.path, tape.steps.slice(0, depth)))
            place.offset = tape.offset;
      };
      try {
        this.#reader(tape, input, ROOT_SLOT, 0);
      } catch (error) {
        if (!isRefusal(error)) throw error;
        throw plainError(
          input,
          faultsOf(tape, error) as Faults,
          tape.refusals,
          places,
          this.#compiled,
          reword,
        );
      }
      if (thrown !== ENOUGH && !own.includes(thrown as InputFault)) throw thrown;
      const faults = [...(tape.faults as Faults), ...own].slice(0, settings.maxErrors);
      if (faults.length > 0)
        throw plainError(input, faults, tape.refusals, places, this.#compiled, reword);
      throw new SerializationError({
        code: "type",
        expected: "input that stays the same while it is read",
        actual: "a wrong value that is gone at a second look",
      });
    });
  }

  decodeInto(target: unknown, input: unknown): unknown {
    return this.#throughTape(input, this.current().fill(target), target as object);
  }

  #throughTape(input: unknown, build: Build, target: object | undefined, reword?: Reword): unknown {
    const { settings } = this.#compiled;
    const read = this.#reader;
    const tape = takeTape();
    return this.#withTape(tape, () => {
      try {
        tape.start(settings);
        read(tape, input, ROOT_SLOT, 0);
        const value = build(tape, ROOT_SLOT, target);
        throwIfFaulty(tape);
        return value;
      } catch (error) {
        if (!(isRefusal(error) || error instanceof InputFault)) throw error;
        const { refusals } = tape;
        const faults = faultsOf(tape, error) as Faults;
        const places = new Map<number, InputPlace | undefined>(
          faults.flatMap((fault) =>
            fault instanceof InputFault ? [[fault.offset, undefined]] : [],
          ),
        );
        if (places.size > 0) {
          // The builder's faults have only an offset. Reading again finds the path to each.
          tape.start({ ...settings, maxErrors: Infinity });
          tape.onLocate = (value, depth) => {
            if (places.has(tape.offset)) places.set(tape.offset, tape.place(value, depth));
          };
          read(tape, input, ROOT_SLOT, 0);
        }
        throw plainError(input, faults, refusals, places, this.#compiled, reword);
      }
    });
  }

  encode(value: unknown): unknown {
    const { settings, spool } = this.current();
    const write = this.#write;
    const tape = takeTape();
    return this.#withTape(tape, () => {
      spool(tape, value, ROOT_SLOT, settings.maxDepth);
      tape.closeText();
      return write(tape, ROOT_SLOT);
    });
  }
}

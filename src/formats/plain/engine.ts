// It runs the builders and spoolers of the other formats over a tape in ordinary memory, and loads no Wasm.

import { faultsOf, throwIfFaulty } from "../../codec/codec.js";
import type { Compiled } from "../../codec/compiled.js";
import { link } from "../../codec/generator/link.js";
import type { Build } from "../../codec/resolved-type/node.js";
import { asValueFault, InputFault } from "../../codec/wording/faults.js";
import type { Finding } from "../../errors.js";
import { StatusFault } from "../../wasm/status-fault.js";
import { plainError } from "./errors.js";
import { type InputPlace, PlainTape, type Read } from "./plain-tape.js";
import { reading } from "./read.js";
import { type Write, writing } from "./write.js";

const ROOT_SLOT = 0;
/** In bytes. A larger tape is left to the garbage collector. */
const KEPT_TAPE = 16 * 2 ** 20;

let idleTape: PlainTape | undefined;

export class PlainEngine {
  #compiled: Compiled;
  #read: Read | undefined;
  /** Made at once, since it finds the types that have no plain form. */
  #write: Write;

  constructor(compiled: Compiled) {
    this.#compiled = compiled;
    this.#write = link(compiled.root, writing(compiled.settings), false);
  }

  current(): Compiled {
    const compiled = this.#compiled.current();
    if (compiled !== this.#compiled) {
      this.#write = link(compiled.root, writing(compiled.settings), false);
      this.#read = undefined;
      this.#compiled = compiled;
    }
    return compiled;
  }

  /** A call that user code makes in the middle of another finds no idle tape, and gets its own. */
  #withTape<R>(run: (tape: PlainTape) => R): R {
    const { settings } = this.#compiled;
    const tape = idleTape ?? new PlainTape();
    idleTape = undefined;
    try {
      tape.start(settings);
      return run(tape);
    } catch (error) {
      throw asValueFault(error)?.toError(settings) ?? error;
    } finally {
      tape.clear();
      if (tape.u8.length <= KEPT_TAPE) idleTape = tape;
    }
  }

  /** `reword` may change what is said of each fault. */
  decode(input: unknown, reword?: (finding: Finding) => Finding): unknown {
    return this.#decode(input, this.current().build, undefined, reword);
  }

  decodeInto(target: unknown, input: unknown): unknown {
    return this.#decode(input, this.current().fill(target), target as object);
  }

  #decode(
    input: unknown,
    build: Build,
    target: object | undefined,
    reword?: (finding: Finding) => Finding,
  ): unknown {
    const { root, settings } = this.#compiled;
    this.#read ??= link(root, reading(settings), settings.codegen);
    const read = this.#read;
    return this.#withTape((tape) => {
      try {
        read(tape, input, ROOT_SLOT, 0);
        const value = build(tape, ROOT_SLOT, target);
        throwIfFaulty(tape);
        return value;
      } catch (error) {
        const isRefusal = error instanceof StatusFault && error.node >= 0;
        if (!(isRefusal || error instanceof InputFault)) throw error;
        const { refusals } = tape;
        const faults = faultsOf(tape, error) as (StatusFault | InputFault)[];
        const places = new Map<number, InputPlace | undefined>(
          faults.flatMap((fault) =>
            fault instanceof InputFault ? [[fault.offset, undefined]] : [],
          ),
        );
        if (places.size > 0) {
          // The builder's faults have only an offset. Reading again finds the path to each.
          tape.start({ ...settings, maxErrors: Infinity });
          tape.wanted = places;
          read(tape, input, ROOT_SLOT, 0);
        }
        throw plainError(input, faults, refusals, places, settings, reword);
      }
    });
  }

  encode(value: unknown): unknown {
    const { settings, spool } = this.current();
    const write = this.#write;
    return this.#withTape((tape) => {
      spool(tape, value, ROOT_SLOT, settings.maxDepth);
      tape.closeText();
      return write(tape, ROOT_SLOT);
    });
  }
}

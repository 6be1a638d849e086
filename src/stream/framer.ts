// Cuts chunks into whole values. Wasm looks at each byte once, however many chunks a value spans.

import type { WasmEngine } from "../codec/engine/wasm-engine.js";
import type { JsonOptions } from "../formats/json/options.js";
import type { Core } from "../wasm/core.js";
import { FrameField, FrameMode, FramePhase } from "../wasm/layout.js";
import { Backlog } from "./backlog.js";
import { NO_BYTES } from "./bytes.js";
import type { Cursor } from "./cursor.js";
import { withTextCore } from "./text-core.js";

/** Whole values in a run of bytes, which holds until the framer is used again. The place stands at its start. */
export interface Run {
  readonly bytes: Uint8Array;
  /** The start and the end of each value. */
  readonly bounds: Int32Array;
}

const PHASE = FrameField.Phase / 4;
const CLOSE_BRACKET = 0x5d;

export class Framer {
  readonly #state = new Int32Array(FrameField.Size / 4);
  /** The start of a value that has not ended yet. */
  readonly #pending = new Backlog();
  readonly #allowsLastComma: boolean;
  #isDropping = false;
  #bounds = new Int32Array(0);
  /** What the last chunk had left when this was done. */
  rest: Uint8Array = NO_BYTES;

  /** With `wanted`, it is done after so many values. */
  constructor(
    readonly engine: WasmEngine,
    readonly place: Cursor,
    mode: FrameMode,
    wanted = 0,
  ) {
    this.#state[FrameField.Mode / 4] = mode;
    this.#state[FrameField.Wanted / 4] = wanted;
    const { trailingCommas }: JsonOptions = engine.settings;
    this.#allowsLastComma = mode === FrameMode.Elements && trailingCommas === true;
  }

  get isDone(): boolean {
    return this.#state[PHASE] === FramePhase.Done;
  }

  /** The size so far of a value that has not ended yet. */
  get pendingSize(): number {
    return this.#pending.bytes.length;
  }

  /** Gives up on the value that has not ended yet, and returns what it has so far. The rest of it is passed over. */
  drop(): Uint8Array {
    this.#isDropping = true;
    return this.#pending.take();
  }

  /** The value that the end of the input ends, if there is one. */
  finish(): Run | undefined {
    const bytes = this.#pending.take();
    return bytes.length > 0 ? { bytes, bounds: Int32Array.of(0, bytes.length) } : undefined;
  }

  /** After a last comma, Wasm takes the array's bracket for the start of a value. This ends the search there. */
  #upToBracket(offsets: Int32Array, chunk: Uint8Array, wasInside: boolean): Int32Array {
    for (let index = Number(wasInside); index < offsets.length; index += 2) {
      if (chunk[offsets[index]] !== CLOSE_BRACKET) continue;
      this.#state[PHASE] = FramePhase.Done;
      this.#state[FrameField.Stop / 4] = offsets[index];
      return offsets.subarray(0, index);
    }
    return offsets;
  }

  /** The values that a chunk completes, if any. Whoever takes them moves the place to the end of the run. */
  push(chunk: Uint8Array): Run | undefined {
    const wasInside = this.#state[PHASE] === FramePhase.Inside;
    const find = (core: Core): number => {
      const all = core.frame(this.#state, chunk);
      const found = this.#allowsLastComma ? this.#upToBracket(all, chunk, wasInside) : all;
      if (found.length >= this.#bounds.length) this.#bounds = new Int32Array(2 * found.length + 2);
      // The first entry is for the start of a value from earlier chunks.
      this.#bounds.set(found, 1);
      return found.length;
    };
    const count = this.engine.settings.isBinary ? this.engine.withCore(find) : withTextCore(find);
    const stop = this.#state[FrameField.Stop / 4];
    const isInside = this.#state[PHASE] === FramePhase.Inside;
    this.rest = chunk.subarray(stop);

    let start = 0;
    let first = wasInside ? 0 : 1;
    if (this.#isDropping) {
      start = count > 0 ? this.#bounds[1] : stop;
      this.place.advance(chunk.subarray(0, start));
      if (count === 0) return undefined;
      this.#isDropping = false;
      first = 2;
    }
    const shift = this.pendingSize - start;
    this.#pending.append(chunk.subarray(start, stop));
    if (wasInside && count === 0) return undefined;
    const bounds = this.#bounds;
    for (let index = 1; index <= count; index++) bounds[index] += shift;
    return {
      bytes: this.#pending.take(isInside ? bounds[count] : stop + shift),
      bounds: bounds.subarray(first, count + 1 - Number(isInside)),
    };
  }
}

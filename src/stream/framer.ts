// Cuts chunks into whole values. Wasm looks at each byte once, however many chunks a value spans.
import type { WasmEngine } from "../codec/engine/wasm-engine.js";
import { FrameField, type FrameMode, FramePhase } from "../wasm/layout.js";
import { concatenate, copyOf, NO_BYTES } from "./bytes.js";
import type { Cursor } from "./cursor.js";

/** Whole values in a run of bytes. The place stands at its start. */
export interface Run {
  readonly bytes: Uint8Array;
  /** The start and the end of each value. */
  readonly bounds: Int32Array;
}

const PHASE = FrameField.Phase / 4;

export class Framer {
  readonly #state = new Int32Array(FrameField.Size / 4);
  /** The start of a value that has not ended yet. */
  #pending: Uint8Array[] = [];
  #pendingSize = 0;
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
  }

  get isDone(): boolean {
    return this.#state[PHASE] === FramePhase.Done;
  }

  /** The size so far of a value that has not ended yet. */
  get pendingSize(): number {
    return this.#pendingSize;
  }

  #takePending(): Uint8Array[] {
    const pieces = this.#pending;
    this.#pending = [];
    this.#pendingSize = 0;
    return pieces;
  }

  /** Gives up on the value that has not ended yet, and returns what it has so far. The rest of it is passed over. */
  drop(): Uint8Array {
    this.#isDropping = true;
    return concatenate(this.#takePending());
  }

  /** The value that the end of the input ends, if there is one. */
  finish(): Run | undefined {
    const bytes = this.#pendingSize > 0 ? concatenate(this.#takePending()) : undefined;
    return bytes && { bytes, bounds: Int32Array.of(0, bytes.length) };
  }

  /**
   * The values that a chunk completes, in up to two runs. Whoever takes a run moves the place to its end,
   * before asking for the next.
   */
  *push(chunk: Uint8Array): Generator<Run> {
    const wasInside = this.#state[PHASE] === FramePhase.Inside;
    const count = this.engine.withCore((core) => {
      const found = core.frame(this.#state, chunk);
      if (found.length > this.#bounds.length) this.#bounds = new Int32Array(2 * found.length);
      this.#bounds.set(found);
      return found.length;
    });
    const stop = this.#state[FrameField.Stop / 4];
    const isInside = this.#state[PHASE] === FramePhase.Inside;
    this.rest = chunk.subarray(stop);

    let done = 0;
    if (wasInside) {
      done = count > 0 ? this.#bounds[0] : stop;
      const piece = chunk.subarray(0, done);
      if (this.#isDropping) this.place.advance(piece);
      else {
        this.#pending.push(count > 0 ? piece : copyOf(piece));
        this.#pendingSize += done;
      }
      if (count === 0) return;
      if (!this.#isDropping) yield this.finish() as Run;
      this.#isDropping = false;
    }
    const bounds = this.#bounds.subarray(Number(wasInside), count - Number(isInside));
    const end = isInside ? this.#bounds[count - 1] : stop;
    for (let index = 0; done > 0 && index < bounds.length; index++) bounds[index] -= done;
    yield { bytes: chunk.subarray(done, end), bounds };
    if (isInside) {
      this.#pending = [copyOf(chunk.subarray(end, stop))];
      this.#pendingSize = stop - end;
    }
  }
}

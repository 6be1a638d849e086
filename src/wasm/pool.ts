import { Core } from "./core.js";
import { bytesOfEmbedded, type Embedded } from "./embedded.js";
import { precompiled } from "./precompiled.js";

/** Wasm memory never shrinks, so an instance that has grown past this is not kept. */
const KEPT_MEMORY = 64 * 2 ** 20;
/** One for the outermost call, and a few for calls that user code makes inside it. */
const KEPT_CORES = 4;

function compile(wasm: Embedded): object {
  try {
    return new WebAssembly.Module(bytesOfEmbedded(wasm));
  } catch (cause) {
    const needs = "WebAssembly with SIMD, and 'wasm-unsafe-eval' under a content security policy";
    throw new Error(`typetape needs ${needs}`, { cause });
  }
}

/**
 * The idle instances of one Wasm module. A call has its instance to itself, so user code that calls
 * a codec in the middle of it gets another, and cannot touch its tape or detach its views.
 */
export class CorePool {
  #module: object | undefined;
  readonly #idle: Core[] = [];
  /** For a run of huge documents, which would each pay for fresh pages. The collector may take it. */
  #huge: WeakRef<Core> | undefined;

  constructor(
    readonly name: string,
    readonly wasm: Embedded,
  ) {}

  /** `expectHuge` is what `release` returned for the caller's last call. */
  acquire(expectHuge: boolean): Core {
    if (expectHuge) {
      const core = this.#huge?.deref();
      this.#huge = undefined;
      if (core) return core;
    }
    this.#module ??= precompiled.get(this.name) ?? compile(this.wasm);
    return this.#idle.pop() ?? new Core(this.#module);
  }

  /** Returns whether the call needed more memory than is kept. */
  release(core: Core, expectedHuge: boolean): boolean {
    core.clear();
    if (core.memorySize <= KEPT_MEMORY) {
      if (this.#idle.length < KEPT_CORES) this.#idle.push(core);
      return false;
    }
    const wasHuge = core.extent > KEPT_MEMORY / 2;
    if (wasHuge && expectedHuge) this.#huge = new WeakRef(core);
    return wasHuge;
  }
}

import { Status } from "./layout.js";
import { StatusFault } from "./status-fault.js";
import { Tape } from "./tape.js";

/** Slot indexes are doubled in 32 bits. */
const MAX_SLOTS = 2 ** 28;
const FIRST_SLOTS = 1024;

/** A tape in an ordinary buffer, for work that needs no Wasm. Its first slot is the root. */
export class HeapTape extends Tape {
  constructor() {
    super();
    this.allocate(1);
  }

  protected extend(): void {
    if (this.top > MAX_SLOTS) throw new StatusFault(Status.TooMuchTape);
    const old = this.u8;
    this.end = Math.min(Math.max(2 * this.top, FIRST_SLOTS), MAX_SLOTS);
    this.view(new ArrayBuffer(8 * this.end));
    this.u8.set(old);
  }

  override clear(): void {
    super.clear();
    this.top = 1;
  }
}

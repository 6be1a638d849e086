/** A block of memory in the making, which can be copied to any address. */
export class Image {
  readonly words: number[] = [];
  /** The indexes of the words that hold addresses, counted from the block's start. */
  readonly pointers = new Set<number>();

  /** Zeroed room, aligned for a double. */
  allocate(size: number): number {
    const address = this.words.length * 4;
    for (let left = Math.ceil(size / 8); left > 0; left--) this.words.push(0, 0);
    return address;
  }

  set(address: number, value: number): void {
    this.words[address / 4] = value;
  }

  setDouble(address: number, value: number): void {
    const [low, high] = new Int32Array(Float64Array.of(value).buffer);
    this.set(address, low);
    this.set(address + 4, high);
  }

  point(address: number, target: number): void {
    this.set(address, target);
    this.pointers.add(address / 4);
  }

  bytes(bytes: ArrayLike<number>): number {
    const address = this.allocate(bytes.length);
    for (let index = 0; index < bytes.length; index++) {
      this.words[(address + index) >> 2] |= bytes[index] << (8 * (index & 3));
    }
    return address;
  }
}

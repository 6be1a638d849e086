/** What a format's Wasm module exports. Addresses come back signed. */
export interface Exports {
  readonly memory: WebAssembly.Memory;
  staticEnd(): number;
  /** In MessagePack, and in the module for streams of text. */
  frame(state: number, input: number, size: number): number;
  /** In text formats only, as is the next. */
  utf16ToUtf8(from: number, end: number, to: number, surrogates: boolean): number;
  /** Makes UTF-16 of well-formed UTF-8, and returns its end; or 0 for ASCII, which needs none. */
  widen(from: number, end: number, to: number): number;
  /** In the module for streams of text. */
  countLines(input: number, size: number, afterReturn: boolean): void;
  read(
    root: number,
    input: number,
    size: number,
    flags: number,
    maxDepth: number,
    maxTape: number,
    records: number,
    settings: number,
  ): number;
  /** In formats that are read in portions: ends a read that a fault has cut short, as `read` would. */
  endPortion(): number;
  write(
    root: number,
    settings: number,
    text: number,
    units: number,
    flags: number,
    maxBytes: number,
  ): number;
}

// Bounds assertions. An overrun inside Wasm memory does not trap, so the fuzzer has a build in which every load and
// store is checked against the regions that are declared here. The shipped build has none of this.

export const enum Region {
  Input,
  Spare,
  Table,
  Narrow,
  Wide,
  Tape,
  Output,
  /** What a writer reads: the tape and its text, or an earlier output. */
  Source,
}

/** What the checked build leaves between two regions, so that running off one does not land in the next. */
export const GUARD: u64 = ASC_NO_ASSERT ? 0 : 256;

declare function setRegion(region: i32, start: f64, end: f64): void;

/** From now on a region is from `start` to `end`. @inline */
export function allow(region: i32, start: u64, end: u64): void {
  if (!ASC_NO_ASSERT) setRegion(region, f64(start), f64(end));
}

// The functions that JavaScript supplies.

/**
 * Throws through the Wasm frames, unless the fault is one to go on from and more are wanted. `at` is
 * an address in the input; `node` is a plan node or 0.
 */
export declare function fault(status: i32, at: usize, node: usize): void;

/** Makes memory reach `end`, or throws. */
export declare function grow(end: f64): void;

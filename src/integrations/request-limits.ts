import type { CodecOptions } from "../codec/options.js";

/** A codec opens whatever was stored, however slowly. A request must not be able to hold up a server. */
export function withRequestLimits(options: CodecOptions): CodecOptions {
  return { ...options, maxCollisions: options.maxCollisions ?? 10_000 };
}

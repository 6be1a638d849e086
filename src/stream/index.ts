export { type DecodeOptions, decodeBatches, decodeStream } from "./decode.js";
export { type EncodeOptions, encodeStream } from "./encode.js";
export { decodeTransform, encodeTransform } from "./transforms.js";

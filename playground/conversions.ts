// A value in each format.
import type { Codec, TypeLike } from "typetape";
import { csv } from "typetape/csv";
import { json } from "typetape/json";
import { msgpack } from "typetape/msgpack";
import { xml } from "typetape/xml";
import { isOurs } from "./fault.js";
import type { Conversion, Format } from "./protocol.js";
import type { Decoded } from "./reading.js";
import { cut } from "./show.js";

const SHOWN_BYTES = 2000;

function asText(bytes: Uint8Array): string {
  // A character that the cut divides is left out.
  return new TextDecoder().decode(bytes, { stream: true });
}

function asHex(bytes: Uint8Array): string {
  return Array.from(bytes, (byte) => byte.toString(16).padStart(2, "0")).join(" ");
}

function convert(name: string, encode: () => Uint8Array, print = asText): Conversion {
  try {
    const bytes = encode();
    const rest = bytes.length > SHOWN_BYTES ? "…" : "";
    return { name, size: bytes.length, text: print(bytes.subarray(0, SHOWN_BYTES)) + rest };
  } catch (error) {
    if (!isOurs(error)) throw error;
    return { name, text: cut(error.message, SHOWN_BYTES) };
  }
}

/** The items of a list are the rows. Any other value is one row. */
function asCsv({ type, value }: Decoded): Uint8Array {
  const item = (type as { readonly element?: TypeLike }).element;
  return item ? csv(item).encode(value as unknown[]) : csv(type).encode([value]);
}

export function conversionsOf(decoded: Decoded, format: Format): Conversion[] {
  const { codec, type, value } = decoded;
  // The codec of XML input knows its root and its prefixes.
  const asXml = (): Codec<unknown> =>
    format === "xml" ? codec : xml(type, { declaration: false });
  return [
    convert("JSON", () => json(type).encode(value)),
    convert("MessagePack", () => msgpack(type).encode(value), asHex),
    convert("XML", () => asXml().encode(value)),
    convert("CSV", () => asCsv(decoded)),
  ];
}

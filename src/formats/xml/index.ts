import { type Codec, codecFactory } from "../../codec/codec.js";
import { textCodec } from "../../codec/engine/wasm-codec.js";
import { WasmEngine } from "../../codec/engine/wasm-engine.js";
import type { Infer, TypeLike } from "../../types/type.js";
import { xmlFormat } from "./format.js";
import { XML_RULES, type XmlOptions } from "./options.js";
import { placeMember } from "./place-member.js";

export type { XmlOptions };

const make = codecFactory(
  "xml",
  XML_RULES,
  (compiled, options) => textCodec(new WasmEngine(compiled, xmlFormat(options))),
  { placedName: ({ xml, name }) => xml && (xml.name || name), placeMember },
);

/**
 * Makes the XML codec of a type. Make it once and keep it.
 *
 * @throws DefinitionError where the type has no form in XML, or an option is wrong.
 * @example
 * ```ts
 * const Book = t.object({ id: t.field(t.int, { xml: { attribute: true } }), title: t.string });
 * xml(Book).decode('<book id="7"><title>Emma</title></book>'); // => { id: 7, title: 'Emma' }
 * ```
 */
export function xml<S extends TypeLike>(type: S, options?: XmlOptions): Codec<Infer<S>> {
  return make(type, options) as Codec<Infer<S>>;
}

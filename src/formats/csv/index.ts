import { type Codec, codecFactory } from "../../codec/codec.js";
import { Compiled } from "../../codec/compiled.js";
import { textCodec } from "../../codec/engine/wasm-codec.js";
import { WasmEngine } from "../../codec/engine/wasm-engine.js";
import type { Infer, TypeLike } from "../../types/type.js";
import { rowsOf, rowTypeOf } from "../columns/rows-type.js";
import { csvFormat } from "./format.js";
import { CSV_RULES, type CsvOptions } from "./options.js";

export type { CsvOptions };

/** The codec of a list of rows. A stream takes it for one row at a time. */
export interface CsvCodec<Row> extends Codec<Row[]> {
  /** For the compiler only: never there at run time. */
  readonly "~row"?: true;
}

const make = codecFactory(
  "csv",
  CSV_RULES,
  (rows, options) => {
    let one: Compiled | undefined;
    const row = (): Compiled => {
      one ??= new Compiled(rowTypeOf(rows.type), rows.settings);
      return one;
    };
    return textCodec(new WasmEngine(rows, csvFormat(options, row)));
  },
  { isTabular: true },
);

/**
 * Makes the CSV codec of a type of row. Make it once and keep it.
 *
 * @throws DefinitionError where the type has no form as columns, or an option is wrong.
 * @example
 * ```ts
 * csv(t.object({ item: t.string, cost: t.number })).decode("item,cost\nTea,4.5"); // => [ { item: 'Tea', cost: 4.5 } ]
 * ```
 */
export function csv<S extends TypeLike>(row: S, options?: CsvOptions): CsvCodec<Infer<S>> {
  return make(rowsOf(row), options) as CsvCodec<Infer<S>>;
}

import type { Codec } from "../../../codec/codec.js";
import { prepareText } from "../../../codec/engine/text-input.js";
import { json } from "../../../formats/json/index.js";
import type { TypeLike } from "../../../types/type.js";
import type { Classes, Collector, Draft } from "../draft.js";
import { singular } from "../names.js";
import type { Notes } from "../notes.js";
import { noteChange } from "../scalars.js";
import { noveltyTest } from "./novelty.js";
import { sketchOf } from "./sketch.js";
import { isObject, Literal, SAMPLE } from "./values.js";

/** So many values are kept whatever they hold. */
const ALWAYS_KEPT = 10_000;

/** `where` is the last key, so that a loss is told once for all objects that have it. */
function compare(before: unknown, after: unknown, where: string, notes: Notes): void {
  if (Array.isArray(before) && Array.isArray(after) && before.length === after.length)
    for (const [index, item] of before.entries()) compare(item, after[index], where, notes);
  else if (isObject(before) && isObject(after))
    for (const key of Object.keys(before)) compare(before[key], after[key], key, notes);
  else if (before instanceof Literal && after instanceof Literal)
    noteChange(before.text, after.text, where, notes);
  else if (typeof before === "string" && typeof after === "string")
    noteChange(before, after, where, notes);
  else if (before !== after) notes.add(`${where} is not written back as it was`);
}

export class JsonSamples implements Collector {
  /** What `addValue` takes the values of. */
  readonly codec: Codec<unknown>;
  readonly #values: unknown[] = [];
  readonly #isNew = noveltyTest();

  constructor(
    readonly given: { readonly encoding?: string },
    readonly hasLines: boolean,
  ) {
    this.codec = json(SAMPLE, given);
  }

  addValue(value: unknown): void {
    if (this.#values.length < ALWAYS_KEPT || this.#isNew(value)) this.#values.push(value);
  }

  add(sample: Uint8Array): void {
    if (!this.hasLines) {
      this.addValue(this.codec.decode(sample));
      return;
    }
    const data = prepareText(sample, this.given.encoding);
    const text = typeof data === "string" ? data : new TextDecoder().decode(data);
    // The whole sample has the place of bytes that are no UTF-8.
    const whole = text.includes("\ufffd") ? this.codec.tryDecode(sample) : undefined;
    if (whole?.ok === false && whole.error.code === "encoding") throw whole.error;
    for (const [index, line] of text.split(/\r\n?|\n/).entries()) {
      if (line.trim() === "") continue;
      const result = this.codec.tryDecode(line);
      // With as many lines before it, a fault has its place in the sample.
      this.addValue(result.ok ? result.value : this.codec.decode("\n".repeat(index) + line));
    }
  }

  nameFor(stem: string): string {
    return this.hasLines || this.#values.some(Array.isArray) ? singular(stem) : stem;
  }

  draft(classes: Classes, name: string): Draft {
    return { root: sketchOf(this.#values, name, classes, name), options: { ...this.given } };
  }

  check(type: TypeLike, options: Draft["options"], notes: Notes): void {
    const model = json(type, options);
    for (const value of this.#values) {
      const written = model.encode(model.decode(this.codec.encode(value)));
      compare(value, this.codec.decode(written), "$", notes);
    }
  }
}

// A versioned model is a union of its versions, told apart by a number. Each older one is read by
// its own type, so that it is checked and works in every format, and is then upgraded step by step.
import type { ModelOptions } from "../../types/registry.js";
import type { Tape } from "../../wasm/tape.js";
import type { Node, RecordNode, UnionNode } from "../resolved-type/node.js";
import { nameOf } from "../resolved-type/queries.js";
import { recordFromValues } from "../tape/build/record.js";
import { Validation } from "../tape/validation.js";
import { type Place, partOf } from "./place.js";
import type { Resolver } from "./resolver.js";
import { constantMember, derive, emptyUnion, mapRecords, NO_CHOICE } from "./rows.js";

/** Makes an instance of what the last step gave, and holds it to the current model's rules. */
function finish(record: RecordNode, result: object, tape: Tape): object {
  const instance = recordFromValues(record, result);
  // One for the whole document, so that a part which many objects share is checked once.
  tape.upgrades ??= new Validation();
  const validation = tape.upgrades as Validation;
  validation.fresh = instance;
  validation.check(record, instance);
  const [error] = validation.errors.splice(0);
  if (error) throw error;
  record.afterDecode?.call(undefined, instance);
  return instance;
}

export function versioned(
  resolver: Resolver,
  record: RecordNode,
  options: ModelOptions,
  place: Place,
): UnionNode {
  const { version = 1, versionKey = "$version", upgrades = {} } = options;
  const withVersion = (node: Node, number: number): Node =>
    mapRecords(
      resolver,
      node,
      (each) => derive(resolver, each, [constantMember(versionKey, number), ...each.members]),
      (other) =>
        resolver.report(place, `version ${number} must be an object, not ${nameOf(other)}`),
    );

  return resolver.later<UnionNode>(
    { ...emptyUnion(record.name), version, choose: () => 0 },
    (union) => {
      // From the newest down.
      const older = Object.keys(upgrades)
        .map(Number)
        .sort((a, b) => b - a);
      if (older.some((number, index) => number !== version - 1 - index || number < 1)) {
        resolver.report(
          place,
          `upgrades must have a step for each version from the oldest to ${version - 1}`,
        );
      }
      const steps = older.map((number) => upgrades[number].next as (old: unknown) => object);
      const variants = older.map(
        (number, index): Node => ({
          kind: "convert",
          inner: withVersion(
            resolver.required(upgrades[number].from, partOf(place, `[version ${number}]`)),
            number,
          ),
          name: record.name,
          decode: (old, tape) =>
            finish(
              record,
              steps
                .slice(0, index + 1)
                .reduceRight((value: unknown, step) => step(value), old) as object,
              tape as Tape,
            ),
          encode: (value) => value,
          class: record.class,
          upgradesTo: record,
        }),
      );
      union.variants = [withVersion(record, version), ...variants];
      const values = new Map([version, ...older].map((number, index) => [number, index]));
      union.choice = {
        ...NO_CHOICE,
        // Members by position are from before the model had a version.
        kinds: {
          object: values.get(1),
          array: resolver.settings.isBinary ? values.get(1) : undefined,
        },
        tag: { name: versionKey, values },
      };
    },
  );
}

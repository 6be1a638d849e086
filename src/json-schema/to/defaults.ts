// The keyword `default`: what an absent member is read as, in the form that it has on the wire.
import type { Settings } from "../../codec/options.js";
import { whenAbsent } from "../../codec/resolved-type/absence.js";
import type { Member, Node, RecordNode } from "../../codec/resolved-type/node.js";
import { hasTextForm } from "../../codec/resolved-type/queries.js";
import { withOmissions } from "../../codec/resolver/defaults.js";
import { Resolver } from "../../codec/resolver/resolver.js";
import { getMember } from "../../types/plain-objects.js";
import type { DeclaredMember } from "../../types/registry.js";
import { textOfUnits } from "../../wasm/code-units.js";

type Entry = [string, unknown];

function noForm(): never {
  throw new RangeError("A schema cannot show this value");
}

function entriesOf(record: RecordNode, value: object): Entry[] {
  return record.members.flatMap((member): Entry[] => {
    if (member.isSecret) noForm();
    const part = member.role === "constant" ? member.makeDefault?.() : getMember(value, member);
    if (part === undefined || member.isIgnored) return [];
    const wire = wireValue(member.type, part);
    return member.role === "flat" || member.role === "rest"
      ? Object.entries(wire as object)
      : [[member.name, wire]];
  });
}

/** Throws where a value has no JSON that every codec reads back. */
function wireValue(node: Node, value: unknown): unknown {
  if (value === null && node.kind !== "convert" && node.kind !== "union") return null;
  switch (node.kind) {
    case "nullable":
    case "check":
      return wireValue(node.inner, value);
    case "convert":
      return wireValue(node.inner, node.encode(value));
    case "union":
      // Only the unions of references need the tape to choose.
      return wireValue(node.variants[node.choose(value, undefined as never)], value);
    case "array":
      return Array.from(value as unknown[], (item) => wireValue(node.element, item));
    case "tuple":
      return node.items.map((item, index) => wireValue(item, (value as unknown[])[index]));
    case "map": {
      const entries = value instanceof Map ? [...value] : Object.entries(value as object);
      const pairs = entries.map(([key, each]) => [
        wireValue(node.key, key),
        wireValue(node.value, each),
      ]);
      return hasTextForm(node.key) ? Object.fromEntries(pairs) : pairs;
    }
    case "record":
      return Object.fromEntries(entriesOf(node, value as object));
    case "date": {
      const text = (value as Date).toISOString();
      return node.isDay ? text.slice(0, text.indexOf("T")) : text;
    }
    case "bytes":
      return btoa(textOfUnits(value as Uint8Array));
    case "bigint":
      return Number.isSafeInteger(Number(value)) ? Number(value) : String(value);
    case "decimal":
      return String(Number(value)) === value ? Number(value) : noForm();
    case "int":
    case "number":
      return Number.isFinite(value) ? value : noForm();
    case "unknown":
      return JSON.parse(
        JSON.stringify(value, (_, part) =>
          typeof part === "number" && !Number.isFinite(part) ? noForm() : part,
        ),
      );
    case "string":
    case "boolean":
    case "enum":
      return value;
    case "custom":
    case "ignored":
      return noForm();
  }
}

/** The defaults and initial values of a record that are the same each time, and are no secret. */
export function defaultsOf(record: RecordNode, settings: Settings): Map<Member, unknown> {
  const { members } = record;
  // The option `omit` has the same question, and knows a constant from a time or a random value.
  const omitting = withOmissions(
    new Resolver({ ...settings, omit: "default" }),
    record,
    members.map((member) => ({ ...member, omits: undefined })),
    members.map(({ meta }) => ({ options: meta }) as DeclaredMember),
  );
  const defaults = new Map<Member, unknown>();
  for (const [index, member] of members.entries()) {
    if (!omitting[index].omits) continue;
    try {
      const value = whenAbsent(record, member);
      if (omitting[index].omits(value)) defaults.set(member, wireValue(member.type, value));
    } catch {
      // The keyword is only a hint, and the member stays optional without it.
    }
  }
  return defaults;
}

// A workload's type in each peer's own terms, derived so that all check the same things.
import * as z from "zod";
import type { Node, RecordNode } from "../src/codec/resolved-type/node.js";

function unsupported(node: Node): never {
  throw new Error(`The peers' schemas have no form for ${node.kind}`);
}

function isRecursive(record: RecordNode): boolean {
  return record.members.some(({ type }) => type === record);
}

export function zodSchema(node: Node, open = new Map<Node, z.ZodType>()): z.ZodType {
  switch (node.kind) {
    case "string":
    case "boolean":
    case "number":
    case "int":
      return { string: z.string, boolean: z.boolean, number: z.number, int: z.int }[node.kind]();
    case "nullable":
      return zodSchema(node.inner, open).nullable();
    case "array":
      return z.array(zodSchema(node.element, open));
    case "map":
      return z.record(z.string(), zodSchema(node.value, open));
    case "record": {
      if (open.has(node)) return open.get(node) as z.ZodType;
      if (isRecursive(node))
        open.set(
          node,
          z.lazy(() => schema),
        );
      const members = node.members.map(({ name, type, optional }) => [
        name,
        optional ? zodSchema(type, open).optional() : zodSchema(type, open),
      ]);
      const schema: z.ZodType = z.object(Object.fromEntries(members));
      return schema;
    }
    default:
      return unsupported(node);
  }
}

export function jsonSchema(root: Node): object {
  const recursive: Node[] = [];
  const definitions: Record<string, object> = {};
  const convert = (node: Node): object => {
    switch (node.kind) {
      case "string":
      case "boolean":
      case "number":
        return { type: node.kind };
      case "int":
        return { type: "integer" };
      case "nullable":
        return { ...convert(node.inner), nullable: true };
      case "array":
        return { type: "array", items: convert(node.element) };
      case "map":
        return { type: "object", additionalProperties: convert(node.value) };
      case "record": {
        const reference = (): object => ({ $ref: `#/definitions/r${recursive.indexOf(node)}` });
        if (recursive.includes(node)) return reference();
        if (isRecursive(node)) recursive.push(node);
        const properties = Object.fromEntries(
          node.members.map(({ name, type }) => [name, convert(type)]),
        );
        const required = node.members.filter(({ optional }) => !optional).map(({ name }) => name);
        if (!isRecursive(node)) return { type: "object", properties, required };
        definitions[`r${recursive.indexOf(node)}`] = { type: "object", properties, required };
        return reference();
      }
      default:
        return unsupported(node);
    }
  };
  return { ...convert(root), definitions };
}

/** A module that exports typia's checked parser and its unchecked writer. */
export function typiaSource(root: Node): string {
  const records: RecordNode[] = [];
  const print = (node: Node): string => {
    switch (node.kind) {
      case "string":
      case "boolean":
        return node.kind;
      case "number":
      case "int":
        return "number";
      case "nullable":
        return `${print(node.inner)} | null`;
      case "array":
        return `Array<${print(node.element)}>`;
      case "map":
        return `Record<string, ${print(node.value)}>`;
      case "record":
        if (!records.includes(node)) records.push(node);
        return `R${records.indexOf(node)}`;
      default:
        return unsupported(node);
    }
  };
  const lines = [
    'import typia from "typia";',
    `export const parse = typia.json.createIsParse<${print(root)}>();`,
    `export const stringify = typia.json.createStringify<${print(root)}>();`,
  ];
  for (const [index, { members }] of records.entries()) {
    const body = members.map(
      ({ name, type, optional }) => `${name}${optional ? "?" : ""}: ${print(type)};`,
    );
    lines.push(`interface R${index} { ${body.join(" ")} }`);
  }
  return lines.join("\n");
}

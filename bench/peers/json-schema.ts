import type { Form } from "./form.js";

/** In the dialect of fast-json-stringify. */
export function jsonSchema(root: Form): object {
  const recursive: Form[] = [];
  const definitions: Record<string, object> = {};
  const convert = (form: Form): object => {
    switch (form.kind) {
      case "literal":
        return { const: form.value };
      case "nullable":
        return { ...convert(form.inner), nullable: true };
      case "array":
        return { type: "array", items: convert(form.inner) };
      case "record":
        return { type: "object", additionalProperties: convert(form.inner) };
      case "union":
        return { anyOf: form.options.map(convert) };
      case "object": {
        const reference = (): object => ({ $ref: `#/definitions/r${recursive.indexOf(form)}` });
        if (recursive.includes(form)) return reference();
        if (form.isRecursive) recursive.push(form);
        const properties = Object.fromEntries(
          form.members.map(({ name, form }) => [name, convert(form)]),
        );
        const required = form.members
          .filter(({ isOptional }) => !isOptional)
          .map(({ name }) => name);
        if (!form.isRecursive) return { type: "object", properties, required };
        definitions[`r${recursive.indexOf(form)}`] = { type: "object", properties, required };
        return reference();
      }
      default:
        return { type: form.kind === "int" ? "integer" : form.kind };
    }
  };
  return { ...convert(root), definitions };
}

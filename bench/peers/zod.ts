import * as z from "zod";
import type { Form, ObjectForm } from "./form.js";

/** The member that tells a union's objects apart, which spares zod trying each. */
function tagOf(form: Form): string | undefined {
  if (form.kind !== "object") return undefined;
  return form.members.find((member) => member.form.kind === "literal")?.name;
}

function convert(form: Form, self?: { form: ObjectForm; schema: z.ZodType }): z.ZodType {
  switch (form.kind) {
    case "literal":
      return z.literal(form.value);
    case "nullable":
      return convert(form.inner).nullable();
    case "array":
      return z.array(convert(form.inner));
    case "record":
      return z.record(z.string(), convert(form.inner));
    case "union": {
      const [tag, options] = [tagOf(form.options[0]), form.options.map((each) => convert(each))];
      return tag ? z.discriminatedUnion(tag, options as [z.ZodObject]) : z.union(options);
    }
    case "object": {
      if (form === self?.form) return self.schema;
      const itself = { form, schema: z.lazy(() => schema) };
      const members = form.members.map(({ name, form, isOptional }) => [
        name,
        isOptional ? convert(form, itself).optional() : convert(form, itself),
      ]);
      const schema: z.ZodType = z.object(Object.fromEntries(members));
      return schema;
    }
    default:
      return { string: z.string, boolean: z.boolean, number: z.number, int: z.int }[form.kind]();
  }
}

/** Compiled, and asked only whether a value fits: `parse` would copy it too. */
export function zodCheck(form: Form): (value: unknown) => boolean {
  const schema = z.compile(convert(form));
  return (value) => z.validate(schema, value);
}

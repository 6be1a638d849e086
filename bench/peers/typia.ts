import { pathToFileURL } from "node:url";
import { sideInstall } from "../side-install.js";
import type { Form, ObjectForm } from "./form.js";

export interface TypiaSteps {
  parse(text: string): unknown;
  stringify(value: unknown): string;
  stringifyUnchecked(value: unknown): string;
}

/** An integer is a `number` here, which is less to check. */
function source(root: Form): string {
  const objects: ObjectForm[] = [];
  const print = (form: Form): string => {
    switch (form.kind) {
      case "literal":
        return JSON.stringify(form.value);
      case "nullable":
        return `${print(form.inner)} | null`;
      case "array":
        return `Array<${print(form.inner)}>`;
      case "record":
        return `Record<string, ${print(form.inner)}>`;
      case "union":
        return form.options.map(print).join(" | ");
      case "object":
        if (!objects.includes(form)) objects.push(form);
        return `R${objects.indexOf(form)}`;
      default:
        return form.kind === "int" ? "number" : form.kind;
    }
  };
  const lines = [
    'import typia from "typia";',
    `export const parse = typia.json.createIsParse<${print(root)}>();`,
    `export const stringify = typia.json.createIsStringify<${print(root)}>();`,
    `export const stringifyUnchecked = typia.json.createStringify<${print(root)}>();`,
  ];
  for (const [index, { members }] of objects.entries()) {
    const body = members.map(
      ({ name, form, isOptional }) =>
        `${JSON.stringify(name)}${isOptional ? "?" : ""}: ${print(form)};`,
    );
    lines.push(`interface R${index} { ${body.join(" ")} }`);
  }
  return lines.join("\n");
}

export async function typiaSteps(form: Form): Promise<TypiaSteps | undefined> {
  if (!sideInstall("bench/typia")) {
    console.error("typia does not install here, and is left out");
    return undefined;
  }
  const { load } = await import(pathToFileURL("bench/typia/load.js").href);
  return load(source(form));
}

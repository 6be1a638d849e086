// What is given for a schema by mistake. Unknown keywords assert nothing, so it would pass for one that takes anything.
import { quote } from "../../../errors.js";
import { builtInName, isPlainObject } from "../../../types/plain-objects.js";
import { refuse } from "../limits.js";
import { isJsonObject, type Location, MAPS, type SchemaDocument } from "./document.js";
import { keywordTable } from "./keywords.js";

const NOTES =
  /^(?:x-|~|\$(?:id|anchor|dynamicAnchor|comment|defs|vocabulary)$|content(?:Encoding|MediaType|Schema)$|(?:id|definitions|title|description|default|deprecated|examples?|readOnly|writeOnly|nullable|discriminator|xml|externalDocs)$)/;
const API_PARTS =
  /^#\/(?:info|paths(?:\/[^/]+){0,2}|responses(?:\/[^/]+)?|components(?:\/(?:responses|requestBodies|parameters|headers|examples|securitySchemes|links|callbacks|pathItems)(?:\/[^/]+)?)?)$/;

/** Refuses an object that no JSON text gives: a built-in one, or the schema of a library. */
export function checkIsData(value: unknown, pointer: string): void {
  if (!isJsonObject(value)) return;
  const name = builtInName(value);
  if (name === "Promise") refuse(pointer, "this is a Promise; await it");
  if (ArrayBuffer.isView(value) || name === "ArrayBuffer")
    refuse(pointer, "these are bytes; parse them first");
  if (name !== "Object" && name !== "Module") refuse(pointer, `this is a ${name}, and no schema`);
  // The JSON Schema that zod makes has `~standard` too, and is a plain object with no such method.
  const hasMethod = ["safeParse", "~run"].some((key) => typeof value[key] === "function");
  if (hasMethod || ("~standard" in value && !isPlainObject(value)))
    refuse(
      pointer,
      "this is the schema of a library; convert it to JSON Schema first, as with z.toJSONSchema",
    );
}

/** Refuses a whole document that is not the parsed JSON. */
export function checkDocument(value: unknown): void {
  checkIsData(value, "#");
  if (!isJsonObject(value) || !isJsonObject(value.default)) return;
  if (Object.keys(value).every((key) => ["default", "__esModule", "module.exports"].includes(key)))
    refuse("#", "this is a module; give its default export");
}

/** Refuses a place that somebody has chosen, where that has something other than a schema. */
export function checkChosen({ isOpenApi }: SchemaDocument, { value, pointer }: Location): void {
  if (!isJsonObject(value)) return;
  checkIsData(value, pointer);
  if (pointer.split("/").reduce((isMap, step) => !isMap && MAPS.includes(step), false))
    refuse(pointer, "this holds schemas by their names; name one of them");
  if (isOpenApi && API_PARTS.test(pointer))
    refuse(pointer, "this part of an OpenAPI document is no schema; name a schema in it");
  const keywords = keywordTable();
  const keys = Object.keys(value).filter((key) => !NOTES.test(key));
  if (keys.length > 0 && !keys.some((key) => keywords.has(key)))
    refuse(pointer, `this is no schema: it has ${quote(keys[0])}, and no keyword that asserts`);
}

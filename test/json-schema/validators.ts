// ajv for each target of toJsonSchema.
import Draft07 from "ajv";
import Draft2020 from "ajv/dist/2020.js";
import addFormats from "ajv-formats";

export const TARGETS = ["draft-2020-12", "draft-07", "openapi-3.0"];

const OPTIONS = {
  strict: true,
  // A bare NaN is a number, and one of several aliases is required apart from its property.
  strictNumbers: false,
  strictRequired: false,
  multipleOfPrecision: 9,
  ownProperties: true,
  code: { optimize: false },
};
const [draft07, draft2020] = [Draft07, Draft2020].map((Ajv) => {
  const ajv = addFormats(new Ajv(OPTIONS));
  // A year beyond 9999 is written with six digits and a sign, which RFC 3339 does not have.
  const { validate } = addFormats.get("date-time");
  return ajv.addFormat("date-time", (text) => /^[+-]\d{6}-/.test(text) || validate(text));
});
draft07.addKeyword("example");

/** ajv knows `nullable`, but not the exclusive bounds of OpenAPI 3.0. */
function withNumericBounds(_key, value) {
  if (value?.exclusiveMinimum !== true && value?.exclusiveMaximum !== true) return value;
  const { minimum, maximum, exclusiveMinimum, exclusiveMaximum, ...rest } = value;
  return {
    ...rest,
    [exclusiveMinimum ? "exclusiveMinimum" : "minimum"]: minimum,
    [exclusiveMaximum ? "exclusiveMaximum" : "maximum"]: maximum,
  };
}

// Most options change nothing in most schemas, and compiling is slow.
const compiled = new Map();

export function validatorOf(schema, target = "draft-2020-12") {
  const ajv = target === "draft-2020-12" ? draft2020 : draft07;
  const text = JSON.stringify(schema, withNumericBounds);
  if (!compiled.has(text)) compiled.set(text, ajv.compile(JSON.parse(text)));
  return compiled.get(text);
}

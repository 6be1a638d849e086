import {
  ANYTHING,
  BOOLEAN,
  CODEC_RULES,
  checkOptions,
  oneOf,
  type Rules,
} from "../../codec/options.js";
import { ReflectionError } from "../../reflect/errors.js";

const RULES = {
  caseInsensitive: BOOLEAN,
  converters: CODEC_RULES.converters,
  create: BOOLEAN,
  deep: BOOLEAN,
  ignore: ANYTHING,
  ignoreOrder: BOOLEAN,
  lists: oneOf("keep", "replace", "append"),
  members: ANYTHING,
  references: CODEC_RULES.references,
  type: ANYTHING,
};

/** Refuses an option that is not among `names`, or that has a wrong value. */
export function allowOptions(options: object, ...names: (keyof typeof RULES)[]): void {
  if (Object.keys(options).length === 0) return;
  const rules = Object.fromEntries(names.map((name) => [name, RULES[name]]));
  checkOptions(options, rules as Rules<object>, (problem) => {
    throw new ReflectionError(`${problem[0].toUpperCase()}${problem.slice(1)}`);
  });
}

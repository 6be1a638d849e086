// The functions that describe classes bring the resolver of classes. A bundle of plain types has none of it.
import * as decorators from "../../types/decorators.js";
import * as definitions from "../../types/define.js";
import { resolveClass } from "../resolver/classes.js";
import { carrying } from "../resolver/own-resolvers.js";

/** Describes a class: its name, its tag, how it is made and so on. */
export const model = /* @__PURE__ */ carrying("define", resolveClass, decorators.model);
/** Describes a field, a `#private` field or an accessor. */
export const field = /* @__PURE__ */ carrying("define", resolveClass, decorators.field);
/** Describes a class without decorators, and returns it. */
export const define = /* @__PURE__ */ carrying("define", resolveClass, definitions.define);

// The functions that describe classes bring the resolver of classes. A bundle of plain types has none of it.
import * as decorators from "../../types/decorators.js";
import * as definitions from "../../types/define.js";
import { resolveClass } from "../resolver/classes.js";
import { carrying } from "../resolver/own-resolvers.js";

/**
 * Marks a class as described, so that it can stand wherever a type can. Its members are those with `@field`.
 * Most toolchains need a setting for decorators; `define` does the same without one.
 *
 * @param options How the class is named, constructed, told from its subclasses and versioned.
 * @throws A `DefinitionError` if the brackets of `@model()` are missing, or the class is described already. Wrong
 * options are reported when a codec is made.
 * @example
 * ```ts
 * @model({ afterDecode: (tags: Tags) => tags.list.sort() })
 * class Tags {
 *   @field(t.array(t.string)) list: string[] = [];
 * }
 *
 * json(Tags).decode('{"list":["b","a"]}'); // => Tags { list: [ 'a', 'b' ] }
 * ```
 */
export const model = /* @__PURE__ */ carrying("define", resolveClass, decorators.model);

/**
 * Makes a field, a `#private` field or an accessor a member of its class. If `type` disagrees with the declared
 * type, the class does not compile.
 *
 * @param type The member's type: one from `t`, or a described class.
 * @param options Its key on the wire, its default, and so on.
 * @throws A `DefinitionError` on a method, a static member or a symbol. Wrong types and options are reported when a
 * codec is made.
 * @example
 * ```ts
 * @model()
 * class User {
 *   @field(t.string, { name: "full_name" }) name!: string;
 *   @field(t.array(t.string)) tags: string[] = [];
 * }
 *
 * json(User).decode('{"full_name":"Ada"}'); // => User { name: 'Ada', tags: [] }
 * ```
 */
export const field = /* @__PURE__ */ carrying("define", resolveClass, decorators.field);

/**
 * Describes a class as `@model` and `@field` do, but needs no compiler setting. A description that disagrees
 * with its member's type does not compile.
 *
 * @param type The class, which may be someone else's.
 * @param members Each member's type, or `t.field(type, options)`, in the order in which they are written.
 * @param options What `@model` takes.
 * @returns The same class.
 * @throws A `DefinitionError` if the class is described already, or the arguments are not a class and an object.
 * Wrong types and options are reported when a codec is made.
 * @example
 * ```ts
 * class Point {
 *   x = 0;
 *   y = 0;
 * }
 * define(Point, { x: t.number, y: t.field(t.number, { name: "Y" }) });
 *
 * json(Point).decode('{"Y":2}'); // => Point { x: 0, y: 2 }
 * ```
 */
export const define = /* @__PURE__ */ carrying("define", resolveClass, definitions.define);

import { type Code, js, Program, quoted } from "../../codec/generator/program.js";
import { reflect } from "../../reflect/intern.js";
import type { TypeInfo } from "../../reflect/type-info.js";
import type { TypeLike } from "../../types/type.js";
import type { CheckedPath, PathValue } from "../structure/path-syntax.js";
import { type PathStep, readPath, resolvePath } from "./paths.js";
import { prepareWrite } from "./writes.js";

/** Reads and writes one path in the values of one type. `accessor` makes it. */
export interface Accessor<T, V> {
  /** Reads the path. Undefined where something on the way is null or absent. */
  get(root: T): V;
  /** Creates what is missing on the way. Unlike `setPath`, it leaves checking the value to the compiler. */
  set(root: T, value: V): void;
}

/** Whether `object[key]` does for a step just what the general way does. */
function isDirect({ key, container, member }: PathStep): boolean {
  if (member) return !member.isPrivate && member.isReadable && !(key in Object.prototype);
  return typeof key === "number" && (container?.kind === "array" || container?.kind === "tuple");
}

function chain(steps: readonly PathStep[]): Code {
  return js`root${steps.map(({ key }) => js`?.[${typeof key === "number" ? key : quoted(key)}]`)}`;
}

/**
 * Makes a getter and a setter for one path, which are as fast as written code.
 *
 * @throws {ReflectionError} At once, if the type has no such path.
 * @example
 * ```ts
 * const city = accessor(t.object({ home: t.object({ city: t.string }) }), "home.city");
 * city.get({ home: { city: "Bath" } }); // => 'Bath'
 * ```
 */
export function accessor<T, const P extends string>(
  type: TypeLike<T> | TypeInfo<T>,
  path: CheckedPath<T, P>,
): Accessor<T, PathValue<T, P>>;
export function accessor(type: TypeLike | TypeInfo, path: string): Accessor<unknown, unknown> {
  const info = reflect(type);
  const steps = resolvePath(info, path);
  const keys = steps.map(({ key }) => key);
  const general: Accessor<unknown, unknown> = {
    get: (value) => readPath({ value, type: info }, keys).value,
    set: (root, value) => {
      prepareWrite({ value: root, type: info }, keys, {
        valueFor: () => value,
        create: true,
        isUnchecked: true,
      }).commit();
    },
  };
  const last = steps.at(-1);
  if (!last || !steps.every(isDirect)) return general;

  const program = new Program<"get" | "set">((which, self) => {
    if (which === "get") return js`(root) { return ${chain(steps)}; }`;
    const key = typeof last.key === "number" ? last.key : quoted(last.key);
    const fits = last.member ? js`${Number(last.member.isWritable)}` : js`${key} < parent.length`;
    return js`(root, value) {
      const parent = ${chain(steps.slice(0, -1))};
      if (parent !== undefined && parent !== null && ${fits}) parent[${key}] = value;
      else ${self.refer(general.set)}(root, value);
    }`;
  });
  program.functionFor("get");
  program.functionFor("set");
  const functions = program.compile<unknown>();
  return functions ? (Object.fromEntries(functions) as unknown as typeof general) : general;
}

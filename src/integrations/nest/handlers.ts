// What the pipes and interceptors of an application know of each handler's types.
import { isDescribed, optionsOf } from "../../types/registry.js";
import type { Class, TypeLike } from "../../types/type.js";
import { type NestOptions, OPTIONS } from "./options.js";

/** The private parts of an application that @nestjs/swagger reads too. */
interface Application {
  readonly config: { getGlobalPipes(): unknown[]; getGlobalInterceptors(): unknown[] };
  readonly container: {
    getModules(): Map<unknown, { controllers: Map<unknown, { metatype: Class }> }>;
  };
}

/** What reflect-metadata adds, which Nest loads. */
export const metadata = Reflect as unknown as {
  getMetadata<T>(key: string, target: object, member?: string): T | undefined;
  getOwnMetadata<T>(key: string, target: object): T | undefined;
  defineMetadata(key: string, value: unknown, target: object): void;
  deleteMetadata(key: string, target: object): void;
};

export interface Argument {
  readonly source: "body" | "query" | "path";
  /** Set where it is one key of its source. */
  readonly name: string | undefined;
  readonly type: TypeLike;
  readonly options: NestOptions;
}

export interface Handler {
  readonly method: object;
  readonly controller: Class;
  readonly arguments: readonly Argument[];
  /** The options of the pipe that a described class meets first. */
  readonly reading: NestOptions;
  /** Those of the interceptor that a result meets first, with the result's type where that is known. */
  readonly writing: NestOptions;
  readonly returnsList: boolean;
}

/** By the numbers of Nest's RouteParamtypes. */
const SOURCES: Readonly<Record<string, Argument["source"]>> = { 3: "body", 4: "query", 5: "path" };

/** Whether a value is a class that says all about its type. */
export function isModel(type: unknown): type is Class {
  return (
    typeof type === "function" && isDescribed(type as Class) && !optionsOf(type as Class).params
  );
}

function optionsIn(enhancers: readonly unknown[]): NestOptions[] {
  return enhancers.flatMap((each) => Object(each)[OPTIONS] ?? []);
}

/** The options of the application's own `EncodeInterceptor`. */
export function globalWriting(app: object): NestOptions {
  return optionsIn((app as Application).config.getGlobalInterceptors()).at(-1) ?? {};
}

function handlerOf(
  { config }: Application,
  controller: Class,
  key: string,
  method: object,
): Handler {
  const bound = (name: string): unknown[] =>
    [controller, method].flatMap((each) => metadata.getMetadata<unknown[]>(name, each) ?? []);
  const pipes = [...config.getGlobalPipes(), ...bound("__pipes__")];
  const declared = metadata.getMetadata<unknown[]>("design:paramtypes", controller.prototype, key);
  const routeArguments = metadata.getMetadata<
    Record<string, { index: number; data?: string; pipes?: unknown[] }>
  >("__routeArguments__", controller, key);
  const all = Object.entries(routeArguments ?? {})
    .toSorted(([, a], [, b]) => a.index - b.index)
    .flatMap(([id, { index, data: name, pipes: own = [] }]): Argument[] => {
      const source = SOURCES[id.split(":")[0]];
      const model = [declared?.[index]].find(isModel);
      const options = optionsIn([...pipes, ...own]).find((each) => each.type ?? model) ?? {};
      const type = options.type ?? model;
      return source && type ? [{ source, name, type, options }] : [];
    });
  const interceptors = [...config.getGlobalInterceptors(), ...bound("__interceptors__")];
  const writing = optionsIn(interceptors).at(-1);
  const returned = metadata.getMetadata("design:returntype", controller.prototype, key);
  return {
    method,
    controller,
    arguments: all,
    reading: optionsIn(pipes)[0] ?? {},
    writing: { ...writing, type: writing?.type ?? [returned].find(isModel) },
    returnsList: returned === Array,
  };
}

/** The methods of a class and its bases, by their names. */
function methodsOf(prototype: object | null): Map<string, unknown> {
  if (prototype === null || prototype === Object.prototype) return new Map();
  const own = Object.entries(Object.getOwnPropertyDescriptors(prototype));
  return new Map([
    ...methodsOf(Object.getPrototypeOf(prototype)),
    ...own.map(([key, { value }]) => [key, value] as const),
  ]);
}

export function handlersOf(app: object): Handler[] {
  const controllers = [...(app as Application).container.getModules().values()].flatMap(
    ({ controllers }) => [...controllers.values()].map(({ metatype }) => metatype),
  );
  return controllers.flatMap((controller) =>
    [...methodsOf(controller.prototype)].flatMap(([key, method]) =>
      typeof method === "function" && metadata.getMetadata("method", method) !== undefined
        ? handlerOf(app as Application, controller, key, method)
        : [],
    ),
  );
}

// A document does not say which handler an operation is, nor which class a component. While @nestjs/swagger makes
// it, each therefore has an extension with its number, through the metadata of @ApiExtension and @ApiSchema.
import { models } from "../../types/registry.js";
import type { Class } from "../../types/type.js";
import { type Handler, isModel, metadata } from "./handlers.js";

export const MARK = "x-typetape";
/** For a method that several controllers inherit. */
export const CONTROLLER_MARK = "x-typetape-controller";

/** What @ApiBody, @ApiQuery and @ApiParam declare. */
export function explicitParameters({
  controller,
  method,
}: Handler): { in?: string; name?: string; type?: unknown }[] {
  return [controller, method].flatMap(
    (each) => metadata.getMetadata<object[]>("swagger/apiParameters", each) ?? [],
  );
}

/** The described classes that a document may name. A subclass that declares nothing is in no registry. */
export function classesFor(handlers: readonly Handler[]): Class[] {
  const named = handlers.flatMap((handler) => {
    const owners = [handler.controller, handler.method];
    const responses = owners.flatMap((each) =>
      Object.values(
        metadata.getMetadata<Record<string, { type?: unknown }>>("swagger/apiResponse", each) ?? {},
      ),
    );
    return [
      ...[...handler.arguments, ...responses, ...explicitParameters(handler)].map(
        ({ type }) => type,
      ),
      ...owners.flatMap(
        (each) => metadata.getMetadata<unknown[]>("swagger/apiExtraModels", each) ?? [],
      ),
    ];
  });
  return [...new Set([...models, ...named])].filter(isModel);
}

export function withMarks<Result>(
  handlers: readonly Handler[],
  classes: readonly Class[],
  run: () => Result,
): Result {
  const undo: (() => void)[] = [];
  const change = (key: string, target: object, value: unknown): void => {
    const old = metadata.getOwnMetadata(key, target);
    metadata.defineMetadata(key, value, target);
    undo.push(() =>
      old === undefined
        ? metadata.deleteMetadata(key, target)
        : metadata.defineMetadata(key, old, target),
    );
  };
  const extend = (target: object, mark: object): void =>
    change("swagger/apiExtension", target, {
      ...metadata.getMetadata<object>("swagger/apiExtension", target),
      ...mark,
    });
  try {
    for (const [index, { method, controller }] of handlers.entries()) {
      extend(method, { [MARK]: index });
      extend(controller, { [CONTROLLER_MARK]: index });
    }
    for (const [index, type] of classes.entries()) {
      const own = metadata.getOwnMetadata<object[]>("swagger/apiSchema", type)?.at(-1);
      change("swagger/apiSchema", type, [{ ...own, [MARK]: index }]);
    }
    return run();
  } finally {
    for (const step of undo.reverse()) step();
  }
}

/** Takes the marks off an operation, and gives its handler. */
export function takeHandler(
  operation: Record<string, unknown>,
  handlers: readonly Handler[],
): Handler | undefined {
  const [byMethod, byController] = [MARK, CONTROLLER_MARK].map(
    (mark): Handler | undefined => handlers[operation[mark] as number],
  );
  delete operation[MARK];
  delete operation[CONTROLLER_MARK];
  const isBoth = ({ method, controller }: Handler): boolean =>
    method === byMethod?.method && controller === byController?.controller;
  return handlers.find(isBoth) ?? byMethod;
}

// The schemas of a document that get a name.
import { Analysis } from "../../json-schema/from/analysis/index.js";
import {
  isJsonObject,
  type Location,
  ownValue,
  type SchemaDocument,
} from "../../json-schema/from/reading/document.js";
import { checkChosen } from "../../json-schema/from/reading/mistaken.js";
import { SchemaReader } from "../../json-schema/from/reading/reader.js";
import { hasOwnRules } from "../../json-schema/from/schema.js";
import { UsageError } from "../usage.js";
import type { ImportArguments } from "./arguments.js";
import type { Model } from "./model.js";
import { noSuchType } from "./names.js";

type Named = [name: string, location: Location];

const METHODS = ["get", "put", "post", "delete", "options", "head", "patch", "trace", "query"];

function definitionsOf(document: SchemaDocument): Named[] {
  return [["$defs"], ["definitions"], ["components", "schemas"]].flatMap((path) =>
    document.children(path.reduce((at, key) => document.child(at, key), document.root)),
  );
}

/** The schema of a request or a response in JSON, unless it only refers to one that has a name. */
function bodyOf(document: SchemaDocument, name: string, holder: Location): Named[] {
  const media = document.children(document.child(holder, "content"));
  const [, content = holder] = media.find(([type]) => /[/+]json\b|^\*\/\*$/.test(type)) ?? [];
  const schema = document.child(content, "schema");
  const isReference = /^#\/(components\/schemas|definitions)\/[^/]+$/.test(
    String(ownValue(schema.value, "$ref")),
  );
  return isJsonObject(schema.value) && !isReference ? [[name, schema]] : [];
}

function bodiesOfOperation(
  document: SchemaDocument,
  fallback: string,
  operation: Location,
): Named[] {
  const id = ownValue(operation.value, "operationId");
  const name = typeof id === "string" ? id : fallback;
  const requests = document
    .children(document.child(operation, "parameters"))
    .map(([, parameter]) => parameter)
    .filter(({ value }) => ownValue(value, "in") === "body");
  return [
    ...[document.child(operation, "requestBody"), ...requests].flatMap((request) =>
      bodyOf(document, `${name} request`, request),
    ),
    ...document
      .children(document.child(operation, "responses"))
      .flatMap(([status, response]) =>
        bodyOf(document, `${name} response ${status === "200" ? "" : status}`, response),
      ),
  ];
}

function bodiesOf(document: SchemaDocument): Named[] {
  const { root } = document;
  const under = (parent: Location, key: string): Named[] =>
    document.children(document.child(parent, key));
  const components = document.child(root, "components");
  return [
    ...under(components, "requestBodies").flatMap(([name, each]) =>
      bodyOf(document, `${name} request`, each),
    ),
    ...[...under(components, "responses"), ...under(root, "responses")].flatMap(([name, each]) =>
      bodyOf(document, `${name} response`, each),
    ),
    ...[...under(root, "paths"), ...under(root, "webhooks")].flatMap(([path, item]) =>
      document
        .children(item)
        .filter(([method]) => METHODS.includes(method))
        .flatMap(([method, operation]) =>
          bodiesOfOperation(document, `${method} ${path}`, operation),
        ),
    ),
  ];
}

/** `stem` is the file's name without its extension. */
export function modelOfSchema(
  value: unknown,
  { types, name }: ImportArguments,
  stem: string,
): Model {
  const reader = new SchemaReader(value, {
    formats: true,
    skipsUnsafePatterns: true,
    bigints: true,
  });
  const { document } = reader;
  const { root, isOpenApi } = document;
  const title = ownValue(value, "title");
  const main: Named = [name ?? (typeof title === "string" ? title : stem), root];
  const all = [...definitionsOf(document), ...(isOpenApi ? bodiesOf(document) : [main])];
  const plainly = (text: string): string => text.replace(/[^\p{L}\p{N}]/gu, "").toLowerCase();
  const find = (wanted: string): Named =>
    wanted.startsWith("#")
      ? [wanted.slice(wanted.lastIndexOf("/") + 1), document.follow(wanted, root, "--type")]
      : (all.find(([each]) => each === wanted) ??
        all.find(([each]) => plainly(each) === plainly(wanted)) ??
        noSuchType(
          wanted,
          all.map(([each]) => each),
        ));
  if (name !== undefined && (types.length > 1 || (isOpenApi && types.length === 0)))
    throw new UsageError("--name is for one type; choose that with --type");
  const chosen =
    types.length > 0 ? types.map(find).map(([own, at]): Named => [name ?? own, at]) : all;
  for (const wanted of types) if (/^#./.test(wanted)) checkChosen(document, find(wanted)[1]);
  const schemas = reader.read(chosen.map(([, location]) => location));
  const shapes = new Analysis(reader.budget, true).analyse([...schemas, ...reader.definitions()]);
  // A root that only holds definitions is no type.
  const roots = chosen
    .map(([own], index) => ({ name: own, shape: shapes[index] }))
    .filter(
      (_, index) =>
        chosen[index] !== main || hasOwnRules(schemas[index]) || schemas[index].all.length > 0,
    );
  if (roots.length === 0)
    throw new UsageError(
      isOpenApi
        ? "The document has no schemas and no bodies in JSON"
        : "The file has no keyword of JSON Schema. For a sample of data, use typetape infer",
    );
  return { roots, named: shapes.slice(schemas.length) };
}

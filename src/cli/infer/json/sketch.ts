// The type that takes all the values at one place of the samples.
import {
  type Classes,
  type ClassSketch,
  type MemberSketch,
  orNull,
  type Sketch,
} from "../draft.js";
import { distinct } from "../lists.js";
import { isDataKey, propertiesFor, singular } from "../names.js";
import { widestNumber } from "../scalars.js";
import { areAlike, findTag, type Tagged } from "./tags.js";
import { isObject, type JsonObject, kindOf, membersOf } from "./values.js";

type Members = ReadonlyMap<string, unknown[]>;

/** From this many keys on, values that are all alike make a map: where they are objects or most are absent, and in any case. */
const SOME_KEYS = 4;
const MANY_KEYS = 20;
/** Objects are sparse where on average they have less than this share of the keys that were seen. */
const SPARSE_SHARE = 0.4;

function outlineOf(values: readonly unknown[]): string {
  const kinds = distinct(values.map(kindOf)).filter((kind) => kind !== "null" && kind !== "object");
  return JSON.stringify([kinds, [...membersOf(values.filter(isObject)).keys()]]);
}

function isMap(members: Members, objects: number): boolean {
  const all = [...members.values()];
  if ([...members.keys()].every(isDataKey)) return true;
  const isSparse =
    all.reduce((sum, { length }) => sum + length, 0) < SPARSE_SHARE * all.length * objects;
  const isAlone = objects === 1;
  const least =
    isSparse || (isAlone && all[0].some(isObject)) ? SOME_KEYS : isAlone ? MANY_KEYS : Infinity;
  return all.length >= least && new Set(all.map(outlineOf)).size === 1;
}

function memberOf(key: string, property: string, type: Sketch, isOptional: boolean): MemberSketch {
  return { property, type, isOptional, options: key === property ? {} : { name: key } };
}

/** The members that all variants have alike go to the base. One that several have alike has one type in those. */
function fillFamily(own: ClassSketch, tagged: Tagged, keys: string[], classes: Classes): void {
  const properties = propertiesFor(keys);
  const tagProperty = properties[keys.indexOf(tagged.key)];
  const variants = [...tagged.variants].map(([tag, objects]) => ({
    tag,
    size: objects.length,
    seen: membersOf(objects),
    members: [memberOf(tagged.key, tagProperty, { kind: "literal", value: tag }, false)],
  }));
  const shared: MemberSketch[] = [];
  for (const [index, key] of keys.entries()) {
    if (key === tagged.key) continue;
    const clusters: { values: unknown[]; owners: typeof variants }[] = [];
    for (const variant of variants) {
      const values = variant.seen.get(key);
      if (!values) continue;
      const cluster = clusters.find((each) => areAlike(each.values, values));
      if (!cluster) clusters.push({ values, owners: [variant] });
      else {
        cluster.values = cluster.values.concat(values);
        cluster.owners.push(variant);
      }
    }
    for (const [position, { values, owners }] of clusters.entries()) {
      const type = sketchOf(values, position === 0 ? key : `${owners[0].tag} ${key}`, classes);
      const lacksIt = ({ seen, size }: (typeof owners)[number]) => seen.get(key)?.length !== size;
      if (owners.length === variants.length)
        shared.push(memberOf(key, properties[index], type, owners.some(lacksIt)));
      else
        for (const owner of owners)
          owner.members.push(memberOf(key, properties[index], type, lacksIt(owner)));
    }
  }
  own.members = shared;
  const all = variants.map(({ tag, members }) => ({ name: "", tag, members }));
  own.family = { key: tagged.key, property: tagProperty, all };
}

function objectSketch(objects: JsonObject[], hint: string, classes: Classes, name = ""): Sketch {
  const members = membersOf(objects);
  const keys = [...members.keys()];
  const tagged = findTag(objects, members);
  if (!tagged && isMap(members, objects.length))
    return {
      kind: "record",
      inner: sketchOf([...members.values()].flat(), singular(hint), classes),
    };
  const own = Object.assign(classes.open(), { name });
  if (tagged) fillFamily(own, tagged, keys, classes);
  else {
    const properties = propertiesFor(keys);
    own.members = [...members].map(([key, values], index) =>
      memberOf(
        key,
        properties[index],
        sketchOf(values, key, classes),
        values.length < objects.length,
      ),
    );
  }
  return classes.close(own, hint);
}

/** The first class from the outside gets `name`, and the others are named after their keys. */
export function sketchOf(
  values: readonly unknown[],
  hint: string,
  classes: Classes,
  name?: string,
): Sketch {
  const kinds = new Set(values.map(kindOf));
  const number = widestNumber(kinds);
  const text = (["string", "date", "day"] as const).find((kind) => kinds.has(kind));
  const all: Sketch[] = [];
  if (text) all.push({ kind: text });
  // As values, a decimal and a string would be alike.
  if (number) all.push({ kind: number === "decimal" && text === "string" ? "number" : number });
  if (kinds.has("boolean")) all.push({ kind: "boolean" });
  if (kinds.has("array")) {
    const items = values.filter(Array.isArray).flat();
    all.push({ kind: "array", inner: sketchOf(items, singular(hint), classes, name) });
  }
  if (kinds.has("object"))
    all.push(objectSketch(values.filter(isObject), hint, classes, kinds.has("array") ? "" : name));
  const one: Sketch =
    all.length > 1 ? { kind: "union", members: all } : (all[0] ?? { kind: "unknown" });
  return orNull(one, kinds.has("null"));
}

import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { type Type, t } from "typetape";
import { canada, citmCatalog, twitter } from "./corpus-types.js";
import { Person, people } from "./people.js";
import { Activity, activities, Page } from "./type-system.js";
import { VARIED } from "./varied.js";

export type AnyType = Type | (new () => object);

export interface Workload {
  readonly name: string;
  readonly type: AnyType;
  /** The five main workloads make up the geometric mean. */
  readonly isMain: boolean;
  /** Whether the peers have no schema for it here. */
  readonly isOursOnly?: boolean;
  /** The class of the records, where they are instances. */
  readonly class?: new () => object;
  /** Whether it is only decoded, since another workload writes the same value. */
  readonly isReadOnly?: boolean;
  bytes(): Buffer;
  /** What the type keeps of the parsed value, where that is not all. */
  keep?(value: never): unknown;
}

export const CORPUS: string = join(process.env.TYPETAPE_CORPUS ?? "../shared/corpus", "bench");

function minified(value: unknown): Buffer {
  return Buffer.from(JSON.stringify(value));
}

function corpusWorkloads(name: string, type: Type): Workload[] {
  const path = join(CORPUS, `${name}.json`);
  if (!existsSync(path)) return [];
  return [
    { name, type, isMain: true, bytes: () => minified(JSON.parse(readFileSync(path, "utf8"))) },
    {
      name: `${name}, as shipped`,
      type,
      isMain: false,
      isOursOnly: true,
      isReadOnly: true,
      bytes: () => readFileSync(path),
    },
  ];
}

const all: Workload[] = [
  { name: "small", type: Person, class: Person, isMain: true, bytes: () => minified(people(1)[0]) },
  {
    name: "rows",
    type: t.array(Person),
    class: Person,
    isMain: true,
    bytes: () => minified(people(2000)),
  },
  ...(["first", "last"] as const).map((tag) => ({
    name: `tagged union, tag ${tag}`,
    type: t.array(Activity),
    isMain: false,
    isOursOnly: true,
    isReadOnly: true,
    bytes: () => minified(activities(2000, tag)),
  })),
  {
    name: "generic page",
    type: t.generic(Page<Person>, Person),
    isMain: false,
    isOursOnly: true,
    bytes: () => minified({ total: 2000, next: "/people?after=200", items: people(200) }),
  },
  ...VARIED.map((each) => ({
    ...each,
    isMain: false,
    isOursOnly: true,
    bytes: () => minified(each.make()),
  })),
  ...corpusWorkloads("twitter", twitter),
  ...corpusWorkloads("citm_catalog", citmCatalog),
  ...corpusWorkloads("canada", canada),
];

export const workloads: readonly Workload[] = all.toSorted(
  (a, b) => Number(b.isMain) - Number(a.isMain),
);

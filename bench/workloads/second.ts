// The second set: classes, the corpus, and shapes of data that the ordinary files lack.
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { type Type, t } from "typetape";
import { canada, citmCatalog, twitter } from "./corpus-types.js";
import { Person, people } from "./people.js";
import { Activity, activities, Page } from "./type-system.js";
import { VARIED } from "./varied.js";
import { minified, type Workload } from "./workload.js";

export const CORPUS: string = join(process.env.TYPETAPE_CORPUS ?? "../shared/corpus", "bench");

function corpusWorkloads(name: string, type: Type): Workload[] {
  const path = join(CORPUS, `${name}.json`);
  if (!existsSync(path)) return [];
  return [
    {
      name,
      type,
      isInMean: true,
      documents: () => [minified(JSON.parse(readFileSync(path, "utf8")))],
    },
    {
      name: `${name}, as shipped`,
      type,
      isOursOnly: true,
      isReadOnly: true,
      documents: () => [readFileSync(path)],
    },
  ];
}

const all: Workload[] = [
  {
    name: "small",
    type: Person,
    class: Person,
    isInMean: true,
    documents: () => [minified(people(1)[0])],
  },
  {
    name: "rows",
    type: t.array(Person),
    class: Person,
    isInMean: true,
    documents: () => [minified(people(2000))],
  },
  ...(["first", "last"] as const).map((tag) => ({
    name: `tagged union, tag ${tag}`,
    type: t.array(Activity),
    isOursOnly: true,
    isReadOnly: true,
    documents: () => [minified(activities(2000, tag))],
  })),
  {
    name: "generic page",
    type: t.generic(Page<Person>, Person),
    isOursOnly: true,
    documents: () => [minified({ total: 2000, next: "/people?after=200", items: people(200) })],
  },
  ...VARIED.map((each) => ({
    ...each,
    isOursOnly: true,
    documents: () => [minified(each.make())],
  })),
  ...corpusWorkloads("twitter", twitter),
  ...corpusWorkloads("citm_catalog", citmCatalog),
  ...corpusWorkloads("canada", canada),
];

export const SECOND: readonly Workload[] = all.toSorted(
  (a, b) => Number(!a.isInMean) - Number(!b.isInMean),
);

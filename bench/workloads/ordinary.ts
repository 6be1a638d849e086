// The main set: public files from the packages of bench/data, which is installed on first use.
import { readFileSync } from "node:fs";
import type { Type } from "typetape";
import { sideInstall } from "../side-install.js";
import { car, countries, earthquakes, emojis, flights, movies, topology } from "./dataset-types.js";
import { articles, makeArticles, makeSeries, series } from "./generated.js";
import { issuesEvent, pullRequestEvent } from "./webhook-types.js";
import { minified, type Workload } from "./workload.js";

const MOVIES = "vega-datasets/data/movies.json";
const EARTHQUAKES = "vega-datasets/data/earthquakes.json";
const COUNTRIES = "world-countries/countries.json";

function shipped(path: string): Buffer {
  if (!sideInstall("bench/data")) throw new Error("bench/data does not install here");
  return readFileSync(`bench/data/node_modules/${path}`);
}

function parsed<T>(path: string): T {
  return JSON.parse(shipped(path).toString());
}

function payloads(event: string): unknown[] {
  return parsed<{ name: string; examples: unknown[] }[]>(
    "@octokit/webhooks-examples/api.github.com/index.json",
  )
    .filter(({ name }) => name === event)
    .flatMap(({ examples }) => examples);
}

function oneACall(name: string, type: Type, values: () => unknown[]): Workload {
  return { name, type, isInMean: true, documents: () => values().map(minified) };
}

function whole(name: string, type: Type, path: string): Workload {
  return oneACall(name, type, () => [parsed(path)]);
}

function spaced(name: string, type: Type, document: () => Buffer): Workload {
  return { name, type, isReadOnly: true, isOursOnly: true, documents: () => [document()] };
}

export const ORDINARY: readonly Workload[] = [
  whole("movies", movies, MOVIES),
  whole("earthquakes", earthquakes, EARTHQUAKES),
  whole("flights-5k", flights, "vega-datasets/data/flights-5k.json"),
  whole("world-110m", topology, "vega-datasets/data/world-110m.json"),
  oneACall("cars, one a call", car, () => parsed("vega-datasets/data/cars.json")),
  whole("countries", countries, COUNTRIES),
  whole("emojibase", emojis, "emojibase-data/en/data.json"),
  oneACall("pull_request, one a call", pullRequestEvent, () => payloads("pull_request")),
  oneACall("issues, one a call", issuesEvent, () => payloads("issues")),
  { name: "long paragraphs", type: articles, documents: () => [minified(makeArticles())] },
  { name: "numeric series", type: series, documents: () => [minified(makeSeries())] },
  spaced("movies, as shipped", movies, () => shipped(MOVIES)),
  spaced("countries, as shipped", countries, () => shipped(COUNTRIES)),
  spaced("earthquakes, indented", earthquakes, () =>
    Buffer.from(JSON.stringify(parsed(EARTHQUAKES), null, 2)),
  ),
];

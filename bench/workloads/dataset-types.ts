// Every member of the files of vega-datasets, world-countries and emojibase-data, in their order.
import { type Type, t } from "typetape";

const text = t.nullable(t.string);
const count = t.nullable(t.int);
const amount = t.nullable(t.number);
const strings = t.array(t.string);
const numbers = t.array(t.number);
const ints = t.array(t.int);

export const movies: Type = t.array(
  t.object({
    Title: t.nullable(t.union([t.string, t.int])),
    "US Gross": count,
    "Worldwide Gross": count,
    "US DVD Sales": count,
    "Production Budget": count,
    "Release Date": t.string,
    "MPAA Rating": text,
    "Running Time min": count,
    Distributor: text,
    Source: text,
    "Major Genre": text,
    "Creative Type": text,
    Director: text,
    "Rotten Tomatoes Rating": count,
    "IMDB Rating": amount,
    "IMDB Votes": count,
  }),
);

const quake = t.object({
  mag: t.number,
  place: t.string,
  time: t.int,
  updated: t.int,
  tz: t.int,
  url: t.string,
  detail: t.string,
  felt: count,
  cdi: amount,
  mmi: amount,
  alert: text,
  status: t.string,
  tsunami: t.int,
  sig: t.int,
  net: t.string,
  code: t.string,
  ids: t.string,
  sources: t.string,
  types: t.string,
  nst: count,
  dmin: amount,
  rms: amount,
  gap: amount,
  magType: t.string,
  type: t.string,
  title: t.string,
});

export const earthquakes: Type = t.object({
  type: t.string,
  metadata: t.object({
    generated: t.int,
    url: t.string,
    title: t.string,
    status: t.int,
    api: t.string,
    count: t.int,
  }),
  features: t.array(
    t.object({
      type: t.string,
      properties: quake,
      geometry: t.object({ type: t.string, coordinates: numbers }),
      id: t.string,
    }),
  ),
  bbox: numbers,
});

export const flights: Type = t.array(
  t.object({
    date: t.string,
    delay: t.int,
    distance: t.int,
    origin: t.string,
    destination: t.string,
  }),
);

const polygon = t.object({ type: t.literal("Polygon"), arcs: t.array(ints), id: t.int });
const multiPolygon = t.object({
  type: t.literal("MultiPolygon"),
  arcs: t.array(t.array(ints)),
  id: t.int,
});

export const topology: Type = t.object({
  type: t.string,
  transform: t.object({ scale: numbers, translate: numbers }),
  objects: t.object({
    land: t.object({ type: t.string, arcs: t.array(t.array(ints)) }),
    countries: t.object({
      type: t.string,
      geometries: t.array(t.union([polygon, multiPolygon], { tag: "type" })),
    }),
  }),
  arcs: t.array(t.array(ints)),
});

export const car: Type = t.object({
  Name: t.string,
  Miles_per_Gallon: amount,
  Cylinders: t.int,
  Displacement: t.number,
  Horsepower: count,
  Weight_in_lbs: t.int,
  Acceleration: t.number,
  Year: t.string,
  Origin: t.string,
});

const namesByLanguage = t.record(t.object({ official: t.string, common: t.string }));

export const countries: Type = t.array(
  t.object({
    name: t.object({ common: t.string, official: t.string, native: namesByLanguage }),
    tld: strings,
    cca2: t.string,
    ccn3: t.string,
    cca3: t.string,
    cioc: t.string,
    independent: t.nullable(t.boolean),
    status: t.string,
    unMember: t.boolean,
    unRegionalGroup: t.string,
    currencies: t.record(t.object({ name: t.string, symbol: t.string })),
    idd: t.object({ root: t.string, suffixes: strings }),
    capital: strings,
    altSpellings: strings,
    region: t.string,
    subregion: t.string,
    languages: t.record(t.string),
    translations: namesByLanguage,
    latlng: numbers,
    landlocked: t.boolean,
    borders: strings,
    area: t.number,
    flag: t.string,
    demonyms: t.record(t.object({ f: t.string, m: t.string })),
  }),
);

const skin = t.object({
  label: t.string,
  hexcode: t.string,
  emoji: t.string,
  text: t.string,
  type: t.int,
  order: t.int,
  group: t.int,
  subgroup: t.int,
  version: t.number,
  gender: t.optional(t.int),
  tone: t.union([t.int, ints]),
});

export const emojis: Type = t.array(
  t.object({
    label: t.string,
    hexcode: t.string,
    tags: t.optional(strings),
    emoji: t.string,
    text: t.string,
    type: t.int,
    order: t.optional(t.int),
    group: t.optional(t.int),
    subgroup: t.optional(t.int),
    version: t.number,
    emoticon: t.optional(t.union([t.string, strings])),
    gender: t.optional(t.int),
    skins: t.optional(t.array(skin)),
  }),
);

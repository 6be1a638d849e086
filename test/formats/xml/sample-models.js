// A model for each document in samples/.
import { define, t } from "typetape";

const ATOM = "http://www.w3.org/2005/Atom";
const DC = "http://purl.org/dc/elements/1.1/";
const GX = "http://www.google.com/kml/ext/2.2";
const MEDIA = "http://search.yahoo.com/mrss/";
const SHELTER = "urn:example:shelter";
const SOAP = "http://schemas.xmlsoap.org/soap/envelope/";
const TOOLS = "http://schemas.android.com/tools";
const XHTML = "http://www.w3.org/1999/xhtml";
const XLINK = "http://www.w3.org/1999/xlink";
const XML = "http://www.w3.org/XML/1998/namespace";
const XSI = "http://www.w3.org/2001/XMLSchema-instance";
const EDITOR = "urn:example:editor";

/** The fuzzer is bundled, which may rename a class. */
const model = (name, type, members, options) => define(type, members, { name, ...options });
const placed = (type, xml) => t.field(type, { xml });
const attribute = (type = t.string, more = {}) => placed(type, { attribute: true, ...more });
const text = (type = t.string) => placed(type, { text: true });
const inner = placed(t.string, { inner: true });
const choice = (union) => placed(t.array(union), { choice: true });
const maybe = t.optional(t.string);
const lang = attribute(maybe, { namespace: XML });

/** Objects that have their element's name as `kind`. */
const byKind = (shapes) =>
  t.union(
    Object.entries(shapes).map(([kind, shape]) => t.object({ kind: t.literal(kind), ...shape })),
    { tag: "kind" },
  );

const rss = t.object({
  version: attribute(),
  channel: t.object({
    title: t.string,
    link: t.url,
    self: placed(t.object({ href: attribute(), rel: attribute() }), {
      name: "link",
      namespace: ATOM,
    }),
    description: t.string,
    lastBuildDate: placed(t.date, { rfc5322: true }),
    item: t.array(
      t.object({
        title: t.string,
        description: maybe,
        category: t.array(t.string),
        guid: t.object({ isPermaLink: attribute(t.boolean), id: text() }),
        pubDate: placed(t.date, { rfc5322: true }),
        creator: placed(maybe, { namespace: DC }),
        content: placed(
          t.optional(t.object({ url: attribute(), width: attribute(t.int), title: t.string })),
          { namespace: MEDIA },
        ),
      }),
    ),
  }),
});

const atom = t.object({
  lang,
  title: t.string,
  updated: t.date,
  entry: t.array(
    t.object({
      lang,
      id: t.string,
      link: t.array(t.object({ rel: attribute(), href: attribute() })),
      updated: t.date,
      content: t.object({ type: attribute(), xhtml: inner }),
    }),
  ),
});

const sitemap = t.object({
  schemaLocation: attribute(t.array(t.string), { namespace: XSI, list: true }),
  url: t.array(
    t.object({
      loc: t.url,
      lastmod: t.optional(t.day),
      changefreq: t.optional(t.enum(["daily", "weekly"])),
      priority: t.decimal,
      link: placed(
        t.array(t.object({ rel: attribute(), hreflang: attribute(), href: attribute() })),
        { namespace: XHTML },
      ),
    }),
  ),
});

const Pet = model("Pet", class {}, { name: t.string, born: t.nullable(t.day) }, { tag: "species" });
model("Cat", class extends Pet {}, { lives: t.int });
model("Dog", class extends Pet {}, { barks: t.boolean });

const soap = t.object({
  Header: t.object({
    trace: placed(t.object({ mustUnderstand: attribute(t.int, { namespace: SOAP }), id: text() }), {
      namespace: "urn:example:trace",
    }),
  }),
  Body: t.object({
    FindPetsResponse: placed(
      t.object({
        pet: t.array(Pet),
        total: placed(
          t.object({ type: attribute(t.string, { namespace: XSI }), value: text(t.int) }),
          { namespace: "" },
        ),
      }),
      { namespace: SHELTER },
    ),
  }),
});

const junit = t.object({
  tests: attribute(t.int),
  failures: attribute(t.int),
  testsuite: t.array(
    t.object({
      name: attribute(),
      tests: attribute(t.int),
      time: attribute(t.decimal),
      properties: placed(t.array(t.object({ name: attribute(), value: attribute() })), {
        items: "property",
      }),
      testcase: t.array(
        t.object({
          classname: attribute(),
          name: attribute(),
          time: attribute(t.number),
          events: choice(
            t.union({
              "system-out": t.string,
              failure: t.object({ message: attribute(), type: attribute(), trace: text() }),
              skipped: t.object({}),
            }),
          ),
        }),
      ),
    }),
  ),
});

const Property = t.union(
  [
    t.object({ kind: t.enum(["key", "string"]), value: text() }),
    t.object({ kind: t.enum(["true", "false"]) }),
    t.object({ kind: t.literal("integer"), value: text(t.int) }),
    t.object({ kind: t.literal("data"), value: text(t.bytes) }),
    t.object({ kind: t.enum(["dict", "array"]), items: choice(t.lazy(() => Property)) }),
  ],
  { tag: "kind" },
);

const plist = t.object({ version: attribute(), items: choice(Property) });

const Shape = byKind({
  "ed:guide": { at: attribute(t.number) },
  rect: {
    id: attribute(maybe),
    width: attribute(t.number),
    height: attribute(t.number),
    class: attribute(t.optional(t.set(t.string)), { list: true }),
  },
  circle: { cx: attribute(t.number), cy: attribute(t.number), r: attribute(t.number) },
  g: { label: attribute(maybe, { namespace: EDITOR }), shapes: choice(t.lazy(() => Shape)) },
  use: { href: attribute(t.string, { namespace: XLINK }) },
  text: { x: attribute(t.number), space: attribute(maybe, { namespace: XML }), spans: inner },
});

const svg = t.object({
  viewBox: attribute(t.tuple([t.number, t.number, t.number, t.number]), { list: true }),
  shapes: choice(Shape),
});

const path = t.optional(t.object({ coordinates: placed(t.array(t.string), { list: true }) }));
const Feature = byKind({
  Folder: { name: t.string, features: choice(t.lazy(() => Feature)) },
  Placemark: {
    name: t.string,
    Point: path,
    LineString: path,
    Track: placed(
      t.optional(
        t.object({
          steps: choice(
            byKind({
              "kml:when": { time: text(t.date) },
              coord: { position: placed(t.float64Array, { text: true, list: true }) },
            }),
          ),
        }),
      ),
      { namespace: GX },
    ),
  },
});

const kml = t.object({ Document: t.object({ name: t.string, features: choice(Feature) }) });

const android = t.object({
  locale: attribute(t.string, { namespace: TOOLS }),
  resources: choice(
    byKind({
      string: { name: attribute(), translatable: attribute(t.optional(t.boolean)), value: inner },
      plurals: {
        name: attribute(),
        item: t.array(t.object({ quantity: attribute(), value: inner })),
      },
      "string-array": { name: attribute(), item: t.array(t.string) },
    }),
  ),
});

const KML = "http://www.opengis.net/kml/2.2";

/** By the sample's name: its type, and the options of its codec. */
export const SAMPLE_MODELS = {
  rss: [rss, { root: "rss", namespace: "", prefixes: { atom: ATOM, dc: DC, media: MEDIA } }],
  atom: [atom, { root: "feed", namespace: ATOM }],
  sitemap: [
    sitemap,
    {
      root: "urlset",
      namespace: "http://www.sitemaps.org/schemas/sitemap/0.9",
      prefixes: { xhtml: XHTML },
    },
  ],
  soap: [
    soap,
    {
      root: "Envelope",
      namespace: SOAP,
      prefixes: { soap: SOAP, s: SHELTER, xsd: "http://www.w3.org/2001/XMLSchema" },
    },
  ],
  junit: [junit, { root: "testsuites" }],
  plist: [plist, { root: "plist" }],
  svg: [
    svg,
    {
      root: "svg",
      namespace: "http://www.w3.org/2000/svg",
      prefixes: { xlink: XLINK, ed: EDITOR },
    },
  ],
  kml: [kml, { root: "kml", namespace: KML, prefixes: { kml: KML, gx: GX } }],
  android: [
    android,
    {
      root: "resources",
      prefixes: { xliff: "urn:oasis:names:tc:xliff:document:1.2", tools: TOOLS },
    },
  ],
};

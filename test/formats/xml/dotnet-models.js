// The models and the values of test/platforms/dotnet/Exchange.cs.
import { define, t } from "typetape";

/** The fuzzer is bundled, which may rename a class. */
const model = (name, type, members, options) => define(type, members, { name, ...options });
const placed = (type, xml) => t.field(type, { xml });
const make = (type, members) => Object.assign(new type(), members);
const NOON = new Date("2024-02-29T12:00:00.250Z");
const Color = t.enum(["Red", "Green"]);
const days = placed(t.set(t.enum(["Monday", "Friday"])), { list: true });

const Address = model("Address", class {}, {
  Street: placed(t.string, { namespace: "urn:places" }),
  City: t.string,
});
const Pet = model("Pet", class {}, { age: t.int, Name: t.string }, { tag: "type" });
const Dog = model("Dog", class extends Pet {}, { Barks: t.boolean });
const Cat = model("Cat", class extends Pet {}, { Lives: placed(t.int, { namespace: "urn:cats" }) });
const Entity = model("Entity", class {}, { Version: t.bigint });
const Order = model("Order", class extends Entity {}, {
  Amount: placed(t.decimal, { order: 2 }),
  Weight: placed(t.number, { order: 1 }),
  Note: t.string,
  Rank: t.nullable(t.int),
  Color,
  Days: days,
  Placed: t.date,
  Due: t.object({
    OffsetMinutes: placed(t.int, { namespace: "http://schemas.datacontract.org/2004/07/System" }),
    DateTime: t.date,
  }),
  Seal: t.bytes,
  ShipTo: Address,
  BillTo: t.nullable(Address),
  Pets: t.array(t.nullable(Pet)),
});
const Collections = model("Collections", class {}, {
  Tags: t.array(t.nullable(t.string)),
  Empty: t.array(t.string),
  Missing: t.nullable(t.array(t.string)),
  Gaps: t.array(t.nullable(t.int)),
  Longs: t.bigInt64Array,
  Links: t.array(t.url),
  Ids: t.array(t.uuid),
  Grid: t.array(t.array(t.int)),
  Palettes: placed(t.array(t.array(Color)), { items: "ArrayOfColor" }),
  Shades: placed(t.array(t.nullable(Color)), { items: "Color" }),
  Stops: t.array(Address),
  Stock: t.record(t.int),
  Limits: t.record(t.nullable(t.int)),
  Depots: t.map(t.int, Address),
  Owners: t.record(Pet),
  Aliases: t.record(t.array(t.string)),
  Rights: t.record(t.record(t.boolean)),
});
const Person = model("Person", class {}, {
  Name: t.string,
  Photo: t.bytes,
  Boss: t.nullable(t.lazy(() => Person)),
  Team: t.array(t.lazy(() => Person)),
  Pets: t.record(Pet),
});

const home = () => make(Address, { Street: "Quay 1", City: "Tromsø" });
const bruno = () => make(Dog, { Name: "Bruno", age: 4, Barks: true });
const miso = () => make(Cat, { Name: "Miso", age: 2, Lives: 7 });

function staff() {
  const shared = { Name: "Kim", Photo: Uint8Array.of(1, 2), Team: [], Pets: { Kim: miso() } };
  const boss = make(Person, { ...shared, Boss: null });
  boss.Team.push(make(Person, { ...shared, Boss: boss }));
  return boss;
}

const Shape = model(
  "Shape",
  class {},
  { Id: placed(t.string, { attribute: true }) },
  { tag: "type" },
);
const Square = model("Square", class extends Shape {}, { Side: t.number });
const Drawing = t.object({
  Size: placed(t.array(t.int), { attribute: true, list: true }),
  Day: placed(t.day, { attribute: true }),
  Saved: t.date,
  Color,
  Days: days,
  Layer: t.nullable(t.int),
  Author: t.nullable(t.string),
  Shapes: placed(t.array(Shape), { items: "Shape" }),
  Tag: t.array(t.string),
  Steps: placed(t.array(t.union({ Move: t.int, Say: t.string })), { choice: true }),
  Caption: placed(t.object({ markup: placed(t.string, { inner: true }) }), {
    namespace: "urn:notes",
  }),
  "a b": t.int,
});

const CONTRACT = { dataContract: true, namespace: "http://schemas.datacontract.org/2004/07/Shop" };

/** By the name of the sample: its type, its value and the options of its codec. */
export const DOTNET_MODELS = {
  order: [
    Order,
    make(Order, {
      Version: 9007199254740993n,
      Amount: "12.50",
      Weight: 1e21,
      Note: " a<b\n",
      Rank: null,
      Color: "Green",
      Days: new Set(["Monday", "Friday"]),
      Placed: NOON,
      Due: { OffsetMinutes: 60, DateTime: NOON },
      Seal: Uint8Array.of(1, 2, 3),
      ShipTo: home(),
      BillTo: null,
      Pets: [make(Pet, { Name: "Pip", age: 1 }), bruno(), miso(), null],
    }),
    CONTRACT,
  ],
  collections: [
    Collections,
    make(Collections, {
      Tags: ["a", "", null],
      Empty: [],
      Missing: null,
      Gaps: [1, null],
      Longs: BigInt64Array.of(-(2n ** 63n)),
      Links: [new URL("https://example.org/")],
      Ids: ["00000000-0000-0000-0000-000000000000"],
      Grid: [[1, 2], []],
      Palettes: [["Red"]],
      Shades: ["Green", null],
      Stops: [home()],
      Stock: { "a b": 1, c: 2 },
      Limits: { a: null, b: 3 },
      Depots: new Map([[7, home()]]),
      Owners: { Kim: miso() },
      Aliases: { a: ["b"] },
      Rights: { a: { read: true } },
    }),
    CONTRACT,
  ],
  address: [Address, home(), CONTRACT],
  addresses: [t.array(Address), [home(), home()], CONTRACT],
  pets: [t.array(Pet), [bruno(), miso()], { ...CONTRACT, prefixes: { s: CONTRACT.namespace } }],
  numbers: [t.array(t.int), [1, 2], CONTRACT],
  dictionary: [t.record(Address), { home: home() }, CONTRACT],
  text: [t.string, "plain", CONTRACT],
  references: [Person, staff(), { ...CONTRACT, references: "preserve" }],
  drawing: [
    Drawing,
    {
      Size: [4, 3],
      Day: new Date("2024-02-29"),
      Saved: NOON,
      Color: "Green",
      Days: new Set(["Monday", "Friday"]),
      Layer: null,
      Author: null,
      Shapes: [make(Shape, { Id: "a" }), make(Square, { Id: "b", Side: 1.5 })],
      Tag: ["x", "y"],
      Steps: [1, "hi", 2],
      Caption: { markup: 'A &amp; <b xmlns="urn:html">bold</b>' },
      "a b": 5,
    },
    { root: "Drawing", namespace: "urn:drawing" },
  ],
};

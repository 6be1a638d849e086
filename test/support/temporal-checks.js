// Checks typetape/temporal against the runtime's own Temporal or, with the argument `polyfill`, against that.
import assert from "node:assert/strict";
import { t } from "typetape";
import { csv } from "typetape/csv";
import { json } from "typetape/json";
import { msgpack } from "typetape/msgpack";
import { clone, equals } from "typetape/objects";
import { plain } from "typetape/plain";
import * as temporal from "typetape/temporal";
import { xml } from "typetape/xml";

if (process.argv.includes("polyfill")) {
  globalThis.Temporal = undefined;
  assert.throws(() => json(temporal.instant), /import a polyfill first/);
  globalThis.Temporal = (await import("temporal-polyfill")).Temporal;
}

/** A text that comes back as it is, and texts that would lose a part or are wrong. */
const CASES = {
  instant: ["2024-02-29T09:30:00.123456789Z", "2024-02-29T09:30:00", "2016-12-31T23:59:60Z"],
  zonedDateTime: [
    "2024-02-29T09:30:00+01:00[Europe/Paris]",
    "2024-02-29T09:30:00Z",
    "2024-02-29T09:30:00+05:00[Europe/Paris]",
  ],
  plainDate: ["2024-02-29", "2023-02-29", "2024-02-29T09:30", "2024-02-29[Europe/Paris]"],
  plainTime: ["09:30:00.5", "09:30:00+01:00", "2024-02-29T09:30", "24:00", "23:59:60"],
  plainDateTime: ["2024-02-29T09:30:00", "2024-02-29T09:30:00+01:00", "2024-02-29T09:30:00Z"],
  duration: ["-P1DT0.5S", "P", "1 day"],
};

const types = { ...temporal };
assert.deepEqual(Object.keys(types).sort(), Object.keys(CASES).sort());
for (const [name, [text, ...wrong]] of Object.entries(CASES)) {
  const Class = Temporal[name[0].toUpperCase() + name.slice(1)];
  const Row = t.object({ v: types[name] });
  const row = json(Row).decode(JSON.stringify({ v: text }));
  assert.ok(row.v instanceof Class);
  assert.equal(json(Row).stringify(row), JSON.stringify({ v: text }));
  const copies = [
    ...[msgpack, xml, plain].map((format) => format(Row).decode(format(Row).encode(row))),
    csv(Row).decode(csv(Row).encode([row]))[0],
    plain(Row).decode(row),
    clone(row),
  ];
  for (const { v } of copies) assert.deepEqual([v instanceof Class, String(v)], [true, text]);
  assert.ok(equals(copies[0], row), name);
  for (const each of wrong)
    assert.throws(
      () => json(Row).decode(JSON.stringify({ v: each })),
      { code: "converter", path: ["v"] },
      each,
    );
  assert.throws(() => json(Row).encode({ v: text }), { code: "type" });
}
assert.ok(!equals(Temporal.PlainDate.from("2024-02-29"), Temporal.PlainDate.from("2024-03-01")));
const Either = json(t.union([temporal.plainDate, t.int]));
assert.equal(Either.stringify(Either.decode('"2024-02-29"')), '"2024-02-29"');
console.log("checked");

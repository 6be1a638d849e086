// What needs no .NET. test/platforms/dotnet.test.ts exchanges the same models with the real one.
import { t } from "typetape";
import { decodeStream } from "typetape/stream";
import { xml } from "typetape/xml";
import { expect, test } from "vitest";
import { badDefinition, failure } from "../../support/errors.js";
import { drain, everyCut } from "../../support/streams.js";
import { DOTNET_MODELS } from "./dotnet-models.js";

const CONTRACT = { dataContract: true, namespace: "u" };
const SHARING = { ...CONTRACT, references: "preserve" };
const DECLARED = 'xmlns="u" xmlns:z="http://schemas.microsoft.com/2003/10/Serialization/"';

test.each(Object.entries(DOTNET_MODELS))(
  "%s comes back with both builders",
  (_, [type, value, options]) => {
    for (const codegen of [true, false]) {
      const codec = xml(type, { ...options, codegen });
      expect(codec.decode(codec.encode(value))).toStrictEqual(value);
    }
  },
);

test.each([
  [t.object({ a: t.array(t.enum(["x"])) }), "give it as items"],
  [t.record(t.object({})), "give it as items"],
  [t.tuple([t.int]), "a tuple has no form"],
  [t.object({ a: t.field(t.int, { xml: { attribute: true } }) }), "each member is one element"],
  [t.object({ a: t.field(t.record(t.int), { rest: true }) }), "rest has no form"],
])("definition %# is refused", (type, words) => {
  expect(badDefinition(() => xml(type, CONTRACT)).message).toContain(words);
});

test("a root in another namespace is refused with the one that is expected", () => {
  const codec = xml(t.object({}), { dataContract: true });
  expect(failure(() => codec.decode("<r/>")).message).toContain(
    "schemas.datacontract.org/2004/07/",
  );
});

test("a text may refer to an earlier one, even in a member that is passed over", () => {
  const codec = xml(t.object({ a: t.string, b: t.enum(["é"]), c: t.string }), SHARING);
  const read = (content) => codec.decode(`<r ${DECLARED}>${content}</r>`);
  const references = '<a z:Ref="1"/><b z:Ref="1"/><c z:Ref="1"/>';
  expect(read(`<old z:Id="1">&#233;</old>${references}`)).toEqual({ a: "é", b: "é", c: "é" });
  for (const content of [
    `${references}<old z:Id="1">é</old>`,
    `<old z:Id="1"><x/></old>${references}`,
  ])
    expect(failure(() => read(content))).toMatchObject({ path: ["a"], actual: "a reference" });
});

test("many references to a string are cheap, and to bytes they have a limit", () => {
  const long = "A".repeat(100_000);
  const document = `<r ${DECLARED}><a><i z:Id="1">${long}</i>${'<i z:Ref="1"/>'.repeat(100)}</a></r>`;
  const read = (item) => xml(t.object({ a: t.array(item) }), SHARING).decode(document);
  expect(read(t.string).a).toEqual(new Array(101).fill(long));
  expect(failure(() => read(t.bytes)).code).toBe("limit");
});

test("in a stream, a reference does not reach into another record at any cut", async () => {
  const codec = xml(t.object({ a: t.string, b: t.string }), SHARING);
  const document = `<l ${DECLARED}><r><a z:Id="1">x</a><b z:Ref="1"/></r><r><a/><b z:Ref="1"/></r></l>`;
  for (const chunks of everyCut(document)) {
    const { items, error } = await drain(decodeStream(codec, chunks));
    expect([items, error.actual]).toEqual([[{ a: "x", b: "x" }], "a reference"]);
  }
});

// The golden files of the forms that only XML has. Each is `{ file, format, codec, value }`.
import { t } from "typetape";
import { xml } from "typetape/xml";
import { DOTNET_MODELS } from "../formats/xml/dotnet-models.js";

const placed = (type, options) => t.field(type, { xml: options });
const sample = (file, type, value, options) => ({
  file,
  format: "xml",
  codec: xml(type, options),
  value,
});

const inner = placed(t.optional(t.string), { inner: true });
const steps = t.array(t.union({ n: t.nullable(t.int), "p:s": t.string }));
const marks = t.array(t.union([t.object({ kind: t.enum(["on", "off"]) })], { tag: "kind" }));

export const XML_SAMPLES = [
  sample(
    "forms.xml",
    t.object({
      size: placed(t.tuple([t.int, t.number]), { attribute: true, list: true, namespace: "urn:p" }),
      words: placed(t.array(t.string), { list: true }),
      sent: placed(t.date, { rfc5322: true }),
      day: t.day,
      steps: placed(steps, { choice: true }),
      marks: placed(marks, { choice: true }),
      other: t.object({ steps: placed(t.optional(steps), { choice: true }) }),
      note: placed(t.array(t.object({ inner })), { namespace: "urn:p" }),
    }),
    {
      size: [1, 2.5],
      words: ["a&b", "é"],
      sent: new Date("2024-02-29T09:30:00Z"),
      day: new Date("2024-02-29"),
      steps: ["a", 1, null],
      marks: [{ kind: "off" }, { kind: "on" }],
      other: { steps: [] },
      note: [{ inner: "Hi <b>&amp;</b><p:c/>" }, { inner: "" }, {}],
    },
    { namespace: "urn:a", prefixes: { p: "urn:p" }, indent: 2 },
  ),
  ...["order", "collections", "references"].map((name) => {
    const [type, value, options] = DOTNET_MODELS[name];
    return sample(`data-contract-${name}.xml`, type, value, { ...options, indent: 2 });
  }),
];

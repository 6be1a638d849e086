// The forms that only XML has, which random types do not reach: those of the sample documents and of .NET.
import { readFileSync } from "node:fs";
import { t } from "typetape";
import { xml } from "typetape/xml";
import { DOTNET_MODELS } from "../formats/xml/dotnet-models.js";
import { SAMPLE_MODELS } from "../formats/xml/sample-models.js";
import { FORMATS, NO_CLAIM, REFUSED } from "./formats.js";

export const FORM_TOKENS = [
  ...FORMATS.xml.tokens,
  ...[
    ' z:Ref="2"',
    ' z:Id="2"',
    ' xmlns=""',
    ' xmlns:p="u"',
    "<p:b/>",
    "_x0001F600_",
    "+14:00",
    " (CET)",
    "GMT",
  ].map((text) => Buffer.from(text)),
];

/** As .NET does it: texts have ids, and the later ones of a kind refer to the first. */
function withSharedTexts(document) {
  const seen = new Set();
  return document.replace(/<(Name|Photo)>[^<]*<\/\1>/g, (element, name) =>
    seen.size === seen.add(name).size
      ? `<${name} z:Ref="${name}" xsi:nil="true"/>`
      : element.replace(">", ` z:Id="${name}">`),
  );
}

/** A type, options for a list of it, a value, and one more document of that list. */
export function xmlFormCase(random) {
  const name = random.pick([...Object.keys(SAMPLE_MODELS), ...Object.keys(DOTNET_MODELS)]);
  const lenient = { nullAsAbsent: random.below(2) === 0, blankAsAbsent: random.below(2) === 0 };
  if (name in DOTNET_MODELS) {
    const [type, value, { root: _, ...given }] = DOTNET_MODELS[name];
    const options = { ...given, ...lenient };
    const list = xml(t.array(type), options).stringify([value]);
    return { type, value, options, document: options.references ? withSharedTexts(list) : list };
  }
  const [type, { root: _, ...given }] = SAMPLE_MODELS[name];
  const source = readFileSync(`test/formats/xml/samples/${name}.xml`, "utf8");
  const record = source.replace(/^(<[?!].*\n)+/, "");
  const document = given.namespace
    ? `<all:l xmlns:all="${given.namespace}">${record}</all:l>`
    : `<l>${record}</l>`;
  return {
    type,
    value: xml(type, given).decode(source),
    options: { ...given, ...lenient },
    document,
  };
}

const Inner = t.object({ a: t.field(t.string, { xml: { inner: true } }) });

/** A text is written as inner XML just where an independent parser takes it as the content of one element. */
export function checkInnerWriting(bytes) {
  const a = bytes.toString().replace(/^<\?xml[^>]*>/, "");
  const isWellFormed = ["r", "other"].map((name) =>
    FORMATS.xml.reference(Buffer.from(`<${name}>${a}</${name}>`)),
  );
  let refusal;
  try {
    xml(Inner).decode(xml(Inner).encode({ a }));
  } catch (error) {
    if (error.path?.[0] !== "a" || error.line !== undefined) throw error;
    refusal = error;
  }
  if (isWellFormed.includes(NO_CLAIM) || isWellFormed.includes(REFUSED) === Boolean(refusal))
    return;
  throw new Error(`As inner XML: ${refusal?.message ?? "it is written, and is not well formed"}`);
}

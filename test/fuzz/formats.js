// For each format: its pieces, its own samples, and what an independent parser makes of an input.
// `reference` gives the value, REFUSED, or NO_CLAIM where the two are meant to differ.
import * as packing from "@msgpack/msgpack";
import { parse as parseCsv } from "csv-parse/sync";
import { t } from "typetape";
import { parseXml } from "../support/parse-xml.ts";

export const REFUSED = Symbol("refused");
export const NO_CLAIM = Symbol("no claim");

const utf8 = new TextDecoder("utf-8", { fatal: true });
const pieces = (texts) => texts.map((text) => Buffer.from(text));
const COMMON = [
  "é",
  "€",
  "😀",
  " ",
  "\n",
  "\r",
  "\t",
  "0",
  "-",
  ".",
  "e",
  "1e400",
  "9007199254740993",
  "true",
  "2024-02-29",
];

/** The start of a text may be taken for a sign of another encoding. */
function overText(parse) {
  return (bytes) => {
    if (bytes[0] === 0 || bytes[1] === 0 || bytes[0] >= 0xef) return NO_CLAIM;
    try {
      return parse(utf8.decode(bytes));
    } catch {
      return REFUSED;
    }
  };
}

/** An integer is a number wherever that is exact. */
function withSafeIntegers(value) {
  if (typeof value === "bigint") return Number.isSafeInteger(Number(value)) ? Number(value) : value;
  if (Array.isArray(value)) return value.map(withSafeIntegers);
  if (value instanceof Uint8Array) return new Uint8Array(value);
  return value?.constructor === Object
    ? Object.fromEntries(Object.entries(value).map(([key, each]) => [key, withSafeIntegers(each)]))
    : value;
}

const timestamps = new packing.ExtensionCodec();
timestamps.register({
  type: -1,
  encode: () => null,
  // We cut off what is past the millisecond, where it would round towards 1970.
  decode: (data) => {
    const { sec, nsec } = [4, 8, 12].includes(data.length)
      ? packing.decodeTimestampToTimeSpec(data)
      : {};
    return new Date(sec * 1000 + Math.floor(nsec / 1e6));
  },
});

const text = t.field(t.string, { xml: { text: true } });
const Tree = t.object({
  text,
  k: t.field(t.array(t.string), { xml: { namespace: "" } }),
  a: t.array(t.lazy(() => Tree)),
});

function treeOf({ text, attributes, children }) {
  const named = (name) => children.filter((child) => child.name === name && !child.isMark);
  return {
    text,
    k: [
      attributes.k ?? [],
      named("k").flatMap((child) => (child.uri === "" ? child.text : [])),
    ].flat(),
    a: named("a").map(treeOf),
  };
}

export const FORMATS = {
  json: {
    tokens: pieces([
      ...COMMON,
      ...'{}[],:"\\',
      "null",
      "\\u",
      "\\ud83d",
      "\\n",
      '"a":',
      "[[",
      "/*",
      "01",
    ]),
    type: t.unknown,
    samples: pieces([
      '{"a":[1,-0.5e+3,true,null],"é\\n":{"__proto__":"\\ud83d\\ude00 a longer text, past one vector"}}',
      '[ [], {} , "" ,1.7976931348623157e308,123456789012345678901234]',
    ]),
    reference: overText(JSON.parse),
    stream: { framing: "array" },
  },
  msgpack: {
    tokens: [
      ...[0x80, 0x81, 0x90, 0x92, 0xa0, 0xa1].map((byte) => Buffer.of(byte)),
      ...Array.from({ length: 32 }, (_, index) => Buffer.of(0xc0 + index, 0, 1)),
      Buffer.from("é"),
    ],
    type: t.unknown,
    options: { nonFinite: "string" },
    samples: [
      {
        a: [1, -200, 2 ** 40, 0.1, true, null],
        é: { b: "😀 a longer text, past one vector and more" },
      },
      [new Date(1), new Date(-1), new Date(1000), Uint8Array.of(1, 2), [], {}],
    ].map((value) => Buffer.from(packing.encode(value))),
    reference(bytes) {
      try {
        return withSafeIntegers(
          packing.decode(bytes, {
            useBigInt64: true,
            maxArrayLength: bytes.length,
            extensionCodec: timestamps,
            mapKeyConverter: String,
          }),
        );
      } catch (error) {
        return /__proto__|convert object/.test(error.message) ? NO_CLAIM : REFUSED;
      }
    },
    // It reads what is no UTF-8, keys of any kind, and extensions; we read extension 0 as an absent member.
    mayRefuse: ({ code }) => code !== "syntax",
    mayDiffer: (bytes) => bytes.includes(Buffer.of(0xd4, 0)) || bytes.includes("\ufeff"),
    stream: { framing: "array" },
  },
  xml: {
    tokens: pieces([
      ...COMMON,
      ..."<>&;\"'/=:!?[]",
      "<a>",
      "</a>",
      "<a/>",
      "<k>",
      "]]>",
      "<![CDATA[",
      "<!--",
      "-->",
      "<?",
      "?>",
      ' k="',
      "xmlns",
      "&#x",
      "&lt;",
      "_x0020_",
      ' xsi:nil="1"',
    ]),
    type: Tree,
    samples: pieces([
      `<r k='&lt;\t"'>x<a k="&#233;"><a/>é a longer text, past one vector\r\n</a><![CDATA[<]]]><!-- c --><?p q?><k>1</k></r>`,
      '<?xml version="1.0"?>\n<p:r xmlns:p="u" p:b="1"><p:a xmlns="v"><k>no</k><b c = "d" >&amp;</b ></p:a></p:r>\n',
    ]),
    reference: overText((document) => {
      // It reads other versions and encodings by other rules, trims URIs, looks less closely at names after a colon,
      // at what follows an instruction's target and into a DOCTYPE; and we unescape names.
      const isOdd =
        /^<\?xml(?! version="1\.0"( encoding="UTF-8")?\?>)|:[^A-Za-z_/"]|<\?[^\s?]*\?[^>]|<!DOCTYPE|xmlns[^=]*=\s*["'](\s|[^"']*\s["'])|_x[\da-f]{4}_|<\?empty [ak]\?>|:k\b|\sa\s*=|:a\s*=/i.test(
          document,
        );
      return isOdd ? NO_CLAIM : treeOf(parseXml(document));
    }),
    mayRefuse: ({ code }) => code === "type",
    stream: {},
  },
  csv: {
    tokens: pieces([
      ...COMMON,
      ...",;\"'=",
      '""',
      "\r\n",
      ",,",
      '","',
      "NA",
      "1,5",
      "3/4/2024",
      "Jan",
      " PM",
    ]),
    type: t.tuple([t.string, t.string, t.string]),
    options: { delimiter: ",", escapeFormulas: false },
    samples: pieces([
      'a,"b,""c""",é\r\n"x\r\ny",,a longer text past one vector\n 1,2 ,""\r',
      "1,2,3",
    ]),
    reference: overText((document) => {
      try {
        const rows = parseCsv(document, {
          record_delimiter: ["\r\n", "\n", "\r"],
          relax_column_count: true,
          raw: true,
        });
        const filled = rows
          .filter(({ raw }) => !/^[\r\n ,]*$/.test(raw))
          .map(({ record }) => record);
        // Cells past the last are refused only where they hold something. It takes a zero byte for the end of a cell.
        if (
          /^sep=|"\0/.test(document) ||
          filled.some((row) => row.length > 3 && row.slice(3).every((cell) => /^ *$/.test(cell)))
        )
          return NO_CLAIM;
        return filled.every((row) => row.length === 3) ? filled : REFUSED;
      } catch (error) {
        // We take a quote inside a cell for text, and pass over spaces around quotes.
        return error.code === "CSV_QUOTE_NOT_CLOSED" ? REFUSED : NO_CLAIM;
      }
    }),
    stream: {},
  },
};

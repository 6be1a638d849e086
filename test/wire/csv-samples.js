// The golden files of the forms that only CSV has. Each is `{ file, format, codec, value }`.
import { t } from "typetape";
import { csv } from "typetape/csv";

const sample = (file, type, options, value) => ({
  file,
  format: "csv",
  codec: csv(type, options),
  value,
});

const Note = t.object({ id: t.string, text: t.nullable(t.string) });
const NOTES = [
  { id: "#1", text: 'a\tb,c\r\n"d" \\ é ' },
  { id: "=2", text: "x;=1" },
  { id: "3", text: "" },
  { id: "\\N", text: null },
];

export const CSV_SAMPLES = [
  sample("escapes-in-quotes.csv", Note, { escape: "\\", comment: "#" }, NOTES),
  sample(
    "escapes-without-quotes.csv",
    Note,
    { quote: false, escape: "\\", comment: "#", delimiter: "\t", nullValues: ["\\N"] },
    NOTES,
  ),
  sample("without-quotes.csv", Note, { quote: false }, [
    { id: '"a" b', text: " c;d " },
    { id: "=1", text: null },
  ]),
  sample(
    "repeated-and-empty-titles.csv",
    t.object({
      code: t.field(t.nullable(t.string), { title: "" }),
      day: t.nullable(t.day),
      last: t.field(t.nullable(t.day), { title: "day" }),
    }),
    { columnNullValues: { last: ["NA"] } },
    [{ code: "NA", day: new Date("2024-02-29"), last: null }],
  ),
];

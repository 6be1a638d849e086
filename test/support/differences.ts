// The tests of the behaviour suite whose rule a format has otherwise. The format's own suite tests that rule.
const COLUMNS = ["CSV", "table"];

export const DIFFERENCES = [
  [
    ["XML", ...COLUMNS],
    /^refuses the date "2024-01-01T10:00:00Z "/,
    "space around a value is passed over",
  ],
  [["XML"], /^reads base64/, "base64 may be broken into lines"],
  [["XML"], /^refuses the date "2024-01-01Z"/, "an xs:date may have a zone"],
  [["XML"], /^a wrong reference is an error \(5\)/, "an element with only an id is an empty list"],
  [["XML"], /^'map' refuses wrong input \(8\)/, "a number may have leading zeros"],
  [["table"], /^refuses wrong input \(7\)/, "text is taken for the number"],
  [["CSV"], /^refuses the date "2024-1-1"/, "dates have other spellings"],
  [
    COLUMNS,
    /^aliases are read|^a missing member's error|^the option that a hint|^unknownFields/,
    "the header has the names, once for all rows",
  ],
  [COLUMNS, /^omit: "null"|^omit keeps/, "every row has every column"],
  [COLUMNS, /^refuses wrong input \(5\)/, "a group of defaults needs no cell"],
  [
    COLUMNS,
    /^'array' does not write a wrong value \(1\)|^a list that shrinks/,
    "the adapter copies the list",
  ],
];

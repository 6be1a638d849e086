// The page. Whatever comes from the input goes into it as text.
import { type Codec, DefinitionError, SerializationError, type TypeLike, t } from "typetape";
import { csv } from "typetape/csv";
import { json } from "typetape/json";
import { msgpack } from "typetape/msgpack";
import { xml } from "typetape/xml";
import { EXAMPLES } from "./models.js";
import { race } from "./race.js";
import { show } from "./show.js";

const TEXT_FORMATS: Readonly<
  Record<string, (record: TypeLike, indent: number) => Codec<unknown[]>>
> = {
  JSON: (record, indent) => json(t.array(record), { indent }),
  XML: (record, indent) => xml(t.array(record), { indent, declaration: false }),
  CSV: (record) => csv(record),
};

const byId = <E extends HTMLElement>(id: string): E => document.getElementById(id) as E;
const model = byId<HTMLSelectElement>("model");
const format = byId<HTMLSelectElement>("format");
const input = byId<HTMLTextAreaElement>("input");
const run = byId<HTMLButtonElement>("run");

/** The last input that was good. */
let records: unknown[] = [];

function element(tag: string, className: string, ...children: (Node | string)[]): HTMLElement {
  const made = Object.assign(document.createElement(tag), { className });
  made.append(...children);
  return made;
}

function isOurs(error: unknown): error is Error {
  return error instanceof SerializationError || error instanceof DefinitionError;
}

function formatCard(name: string, record: TypeLike): HTMLElement {
  const card = (size: string, text: string): HTMLElement =>
    element(
      "div",
      "",
      element("h3", "", name, element("small", "", size)),
      element("pre", "", text),
    );
  try {
    const bytes = (TEXT_FORMATS[name]?.(record, 0) ?? msgpack(t.array(record))).encode(records);
    const hex = (): string =>
      Array.from(bytes, (byte) => byte.toString(16).padStart(2, "0")).join(" ");
    return card(
      `${bytes.length} bytes`,
      name in TEXT_FORMATS ? new TextDecoder().decode(bytes) : hex(),
    );
  } catch (error) {
    if (!isOurs(error)) throw error;
    return card("no form", error.message);
  }
}

/** The line of a fault, with what stands at its place marked. */
function markedLine({ line = 1, column = 1 }: SerializationError): (Node | string)[] {
  const text = input.value.split("\n")[line - 1] ?? "";
  const [token] = /^(?:"[^"]*"|<[^>]*>|[^\s,;<\]}]+|.?)/.exec(text.slice(column - 1)) as string[];
  return [
    `${line} | ${text.slice(0, column - 1)}`,
    element("mark", "", token || " "),
    text.slice(column - 1 + token.length),
  ];
}

function showResult(isGood: boolean, ...content: (Node | string)[]): void {
  Object.assign(byId("verdict"), {
    textContent: isGood ? "Instances" : "Error",
    className: isGood ? "" : "faulty",
  });
  byId("result").className = isGood ? "" : "wrapped";
  byId("result").replaceChildren(...content);
  run.disabled = !isGood || records.length === 0;
}

function decodeInput(): void {
  const { record } = EXAMPLES[model.value];
  try {
    records = TEXT_FORMATS[format.value](record, 0).decode(input.value);
    showResult(true, show(records));
    byId("formats").replaceChildren(
      ...["JSON", "MessagePack", "XML", "CSV"].map((name) => formatCard(name, record)),
    );
  } catch (error) {
    if (!isOurs(error)) throw error;
    showResult(
      false,
      element("span", "faulty", error.message),
      "\n\n",
      ...(error instanceof SerializationError ? markedLine(error) : []),
    );
    byId("formats").replaceChildren();
  }
}

function writeInput(): void {
  try {
    input.value = TEXT_FORMATS[format.value](EXAMPLES[model.value].record, 2).stringify(records);
  } catch (error) {
    if (!isOurs(error)) throw error;
    input.value = "";
  }
  decodeInput();
}

function pickModel(): void {
  const { record, source, input: sample } = EXAMPLES[model.value];
  byId("source").textContent = source;
  byId("chart").replaceChildren();
  records = json(t.array(record)).decode(sample);
  writeInput();
}

async function drawChart(): Promise<void> {
  run.disabled = true;
  byId("chart").replaceChildren("Running…");
  const speeds = await race(TEXT_FORMATS.JSON(EXAMPLES[model.value].record, 0), records);
  const fastest = Math.max(...speeds.values());
  const bars = [...speeds].flatMap(([name, speed], index) => {
    const bar = element("div", index === 0 ? "bar ours" : "bar");
    bar.style.width = `${(100 * speed) / fastest}%`;
    return [element("h3", "", name, element("small", "", `${Math.round(speed)} MB/s`)), bar];
  });
  byId("chart").replaceChildren(...bars);
  run.disabled = false;
}

model.append(...Object.keys(EXAMPLES).map((name) => new Option(name)));
format.append(...Object.keys(TEXT_FORMATS).map((name) => new Option(name)));
model.addEventListener("change", pickModel);
format.addEventListener("change", writeInput);
input.addEventListener("input", decodeInput);
run.addEventListener("click", drawChart);
pickModel();

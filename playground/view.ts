// Puts the worker's answers into the page.
import { byId, type Content, element } from "./dom.js";
import { type Conversion, type Fault, FORMAT_NAMES, type Report } from "./protocol.js";
import { cut } from "./show.js";

const SHOWN_SOURCE = 100_000;

/** The whole source, of which the page may show only the start. */
let modelSource = "";

function sizeOf(bytes: number): string {
  return `${bytes.toLocaleString("en")} ${bytes === 1 ? "byte" : "bytes"}`;
}

function card({ name, size, text }: Conversion): HTMLElement {
  const body = element("pre", size === undefined ? "quiet" : "", text);
  // It scrolls, so the keyboard has to reach it.
  Object.assign(body, { tabIndex: 0, role: "group", ariaLabel: `The value as ${name}` });
  const remark = element("small", "", size === undefined ? "no form" : sizeOf(size));
  return element("div", "", element("h3", "", name, remark), body);
}

function showResult(isFault: boolean, ...content: Content[]): void {
  byId("verdict").textContent = isFault ? "Error" : "Instances";
  byId("verdict").className = isFault ? "faulty" : "";
  byId("result").className = isFault ? "wrapped" : "";
  byId("result").replaceChildren(...content);
}

function showModel(source: string, notes: readonly string[]): void {
  modelSource = source;
  const shown = cut(source, SHOWN_SOURCE);
  byId("source").replaceChildren(shown || element("span", "quiet", "No model yet."));
  // Only a secure page has a clipboard.
  Object.assign(byId("copy"), { hidden: !source || !navigator.clipboard, textContent: "Copy" });
  byId("notes").replaceChildren(...notes.map((note) => element("li", "", note)));
  byId("remarks").hidden = notes.length === 0;
  byId("flags").hidden = !notes.some((note) => note.includes("--read"));
}

export async function copyModel(): Promise<void> {
  byId("copy").textContent = await navigator.clipboard.writeText(modelSource).then(
    () => "Copied",
    () => "Not allowed",
  );
}

function showConversions(conversions: readonly Conversion[]): void {
  const empty = element("p", "", "Shown when the input has been read.");
  byId("formats").replaceChildren(...(conversions.length > 0 ? conversions.map(card) : [empty]));
}

export function showStatus(text: string, isFault = false): void {
  Object.assign(byId("status"), { textContent: text, className: isFault ? "faulty" : "" });
}

function showFault({ message, excerpt }: Fault, status: string): void {
  const [before, marked, after] = excerpt ?? [];
  const line = excerpt ? [`\n\n${before}`, element("mark", "", `${marked}`), `${after}`] : [];
  showResult(true, element("span", "faulty", message), ...line);
  showConversions([]);
  showStatus(status, true);
}

export function showNothing(source: string): void {
  showModel(source, []);
  showResult(false, element("span", "quiet", "Nothing to read yet."));
  showConversions([]);
  showStatus("Paste JSON, XML or CSV, or open a file.");
}

export function showFailure(error: Error, source: string): void {
  showModel(source, []);
  showFault(error, "Could not read the input.");
}

export function showReport({ format, size, source, notes, outcome }: Report): void {
  showModel(source, notes);
  const what = `${sizeOf(size)} as ${FORMAT_NAMES[format]}`;
  if ("message" in outcome) {
    showFault(outcome, `Could not read ${what}.`);
    return;
  }
  showResult(false, outcome.value);
  showConversions(outcome.conversions);
  showStatus(`Read ${what}.`);
}

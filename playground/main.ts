// The page's controls, and what each sets off.
import { run, stop } from "./background.js";
import { chartOf } from "./chart.js";
import { byId, element } from "./dom.js";
import { type Data, Editor } from "./editor.js";
import { EXAMPLES } from "./models.js";
import { FORMAT_NAMES, type Format, type Input } from "./protocol.js";
import { copyModel, showFailure, showNothing, showReport, showStatus } from "./view.js";

/** In milliseconds after the last key. */
const TYPING_PAUSE = 150;

const STARTER = `[
  {
    "order_id": 9007199254740993,
    "placed": "2024-02-29T10:15:00+01:00",
    "buyer": { "name": "Ada", "vip": true },
    "total": 4.5,
    "coupon": "SPRING"
  },
  {
    "order_id": 9007199254740994,
    "placed": "2024-03-01T08:00:00Z",
    "buyer": { "name": "Zoë", "vip": false },
    "total": 12
  }
]`;

const model = byId<HTMLSelectElement>("model");
const format = byId<HTMLSelectElement>("format");
const raceButton = byId<HTMLButtonElement>("run");
const chart = byId("chart");
const editor = new Editor((isNew) => {
  // Data from elsewhere would not fit an example's model.
  if (isNew && model.value) model.value = format.value = "";
  inspect(isNew ? 0 : TYPING_PAUSE);
});

let input: Input = { serial: 0, data: "", format: undefined, example: undefined };
/** The visitor's data, which comes back after a look at an example. */
let own: Data = STARTER;
let timer: ReturnType<typeof setTimeout> | undefined;
let isRacing = false;

function setRacing(value: boolean): void {
  isRacing = value;
  raceButton.textContent = value ? "Stop" : "Run";
}

/** Drops what was under way for the input before, and takes the next from the controls. */
function begin(): void {
  clearTimeout(timer);
  stop();
  setRacing(false);
  raceButton.disabled = true;
  chart.replaceChildren();
  byId("results").ariaBusy = "true";
  showStatus("Reading…");
  const example = model.value || undefined;
  // An example is a list in a format that is known.
  for (const option of format.options)
    option.disabled = example !== undefined && ["", "ndjson"].includes(option.value);
  if (example === undefined) own = editor.data;
  const chosen = (format.value || undefined) as Format | undefined;
  input = { serial: input.serial + 1, data: editor.data, format: chosen, example };
}

function exampleSource(): string {
  return EXAMPLES[model.value]?.source ?? "";
}

function inspect(delay = 0): void {
  begin();
  timer = setTimeout(async () => {
    if (typeof input.data === "string" && !/\S/.test(input.data)) showNothing(exampleSource());
    else {
      const report = await run("inspect", input);
      if (!report) return;
      if (report instanceof Error) showFailure(report, exampleSource());
      else showReport(report);
      raceButton.disabled = report instanceof Error || "message" in report.outcome;
    }
    byId("results").ariaBusy = "false";
  }, delay);
}

/** Fills the box with an example's records in the chosen format. */
async function rewrite(data: Data, from: Format | undefined): Promise<void> {
  begin();
  const text = await run("rewrite", { ...input, data, format: from }, format.value as Format);
  if (text === undefined) return;
  editor.data = text instanceof Error ? "" : text;
  if (text instanceof Error) {
    begin();
    showFailure(text, exampleSource());
    byId("results").ariaBusy = "false";
  } else inspect();
}

model.addEventListener("change", () => {
  if (model.value === "") {
    format.value = "";
    editor.data = own;
    inspect();
    return;
  }
  if (input.example === undefined) format.value = "json";
  void rewrite(EXAMPLES[model.value].input, "json");
});

format.addEventListener("change", () => {
  if (model.value === "") inspect();
  else void rewrite(input.data, input.format);
});

raceButton.addEventListener("click", async () => {
  setRacing(!isRacing);
  chart.replaceChildren(element("p", "", isRacing ? "Running…" : "Stopped."));
  if (!isRacing) return stop();
  const result = await run("race", input);
  if (!result) return;
  setRacing(false);
  if (result instanceof Error) chart.replaceChildren(element("p", "faulty", result.message));
  else chart.replaceChildren(...chartOf(result));
});

byId("copy").addEventListener("click", copyModel);
byId("examples").append(...Object.keys(EXAMPLES).map((name) => new Option(name)));
format.append(...Object.entries(FORMAT_NAMES).map(([value, name]) => new Option(name, value)));
editor.data = own;
inspect();

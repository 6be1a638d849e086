// The input box. A textarea takes seconds to lay out megabytes, so of large data it shows only the start.
import { byId } from "./dom.js";

/** In characters, or bytes of a file. */
const MOST_EDITABLE = 200_000;
const PREVIEW = 5000;

export type Data = string | File;

export class Editor {
  readonly #box = byId<HTMLTextAreaElement>("input");
  #data: Data = "";

  /** `onChange` is called for what the visitor does. `isNew` tells other data from an edit of this. */
  constructor(onChange: (isNew: boolean) => void) {
    const box = this.#box;
    const picker = byId<HTMLInputElement>("file");
    const replace = (data: Data): void => {
      this.data = data;
      onChange(true);
    };
    const take = (event: Event, transfer: DataTransfer | null, replacesAll: boolean): void => {
      const text = transfer?.getData("text/plain") ?? "";
      // A spreadsheet puts a picture of its cells beside their text.
      const data = text || transfer?.files[0];
      if (!data || (data === text && !replacesAll && text.length <= MOST_EDITABLE)) return;
      event.preventDefault();
      replace(data);
    };
    box.addEventListener("input", () => {
      this.#data = box.value;
      onChange(false);
    });
    box.addEventListener("paste", (event) => {
      const isAllSelected = box.selectionEnd - box.selectionStart === box.value.length;
      take(event, event.clipboardData, box.readOnly || isAllSelected);
    });
    box.addEventListener("dragover", (event) => {
      if (event.dataTransfer?.types.includes("Files")) event.preventDefault();
    });
    box.addEventListener("drop", (event) => take(event, event.dataTransfer, box.readOnly));
    byId("open").addEventListener("click", () => picker.click());
    picker.addEventListener("change", () => {
      if (picker.files?.[0]) replace(picker.files[0]);
      // Otherwise the same file could not be opened twice.
      picker.value = "";
    });
    byId("clear").addEventListener("click", () => {
      replace("");
      box.focus();
    });
  }

  /** A file stays its own bytes until it is edited. */
  get data(): Data {
    return this.#data;
  }

  set data(data: Data) {
    this.#data = data;
    const isText = typeof data === "string";
    const isLarge = (isText ? data.length : data.size) > MOST_EDITABLE;
    byId("held").hidden = !isLarge;
    const end = isLarge ? PREVIEW : undefined;
    const fill = (text: string, readOnly: boolean): void => {
      Object.assign(this.#box, { value: text, readOnly });
      this.#box.setSelectionRange(0, 0);
      this.#box.scrollTo(0, 0);
    };
    if (isText) {
      fill(data.slice(0, end), isLarge);
      return;
    }
    fill("", true);
    // Unlike Blob.text, this knows UTF-16 by its mark.
    const reader = new FileReader();
    reader.onload = () => {
      const text = reader.result as string;
      // An edit would keep the loss of bytes that are no UTF-8.
      if (this.#data === data) fill(text, isLarge || text.includes("\ufffd"));
    };
    reader.readAsText(data.slice(0, end));
  }
}

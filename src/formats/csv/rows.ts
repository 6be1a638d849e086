// Rows and cells in TypeScript, by the rules of assembly/csv/split.ts. This is for the header, which decides
// the plan, and for the places of faults.

export const LINE_FEED = 0x0a;
export const RETURN = 0x0d;
const SPACE = 0x20;
const QUOTE = 0x22;

export interface Row {
  /** Where each cell starts, and then one past where the last ends. */
  readonly bounds: readonly number[];
  /** Where the next row starts. */
  readonly next: number;
  /** Whether it has nothing but delimiters and spaces. */
  readonly isBlank: boolean;
  /** Whether the input ends inside it. */
  readonly isCut: boolean;
}

export function rowAt(bytes: Uint8Array, start: number, delimiter: number): Row {
  const bounds = [start];
  let isBlank = true;
  let at = start;
  for (
    let isCellStart = true;
    at < bytes.length && bytes[at] !== LINE_FEED && bytes[at] !== RETURN;
    at++
  ) {
    const byte = bytes[at];
    if (byte === delimiter) bounds.push(at + 1);
    else if (byte !== SPACE) isBlank = false;
    if (byte === QUOTE && isCellStart) {
      do at = bytes.indexOf(QUOTE, at + 1) + 1 || bytes.length;
      while (bytes[at] === QUOTE);
      at--;
    }
    isCellStart = byte === delimiter || (isCellStart && byte === SPACE);
  }
  bounds.push(at + 1);
  const next = at + 1 + Number(bytes[at] === RETURN && bytes[at + 1] === LINE_FEED);
  return { bounds, next: Math.min(next, bytes.length), isBlank, isCut: at >= bytes.length };
}

const decoder = new TextDecoder("utf-8", { ignoreBOM: true });

/** A cell as it stands in the input. */
export function rawCell(bytes: Uint8Array, { bounds }: Row, position: number): string {
  return decoder.decode(bytes.subarray(bounds[position], bounds[position + 1] - 1));
}

export function unquoted(raw: string): string {
  return /^ *"(.*)" *$/s.exec(raw)?.[1].replaceAll('""', '"') ?? raw;
}

export function hasOnlyEmptyQuotes(bytes: Uint8Array, row: Row): boolean {
  return row.bounds
    .slice(1)
    .every((_, position) => /^ *" *" *$/.test(rawCell(bytes, row, position)));
}

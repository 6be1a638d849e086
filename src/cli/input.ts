// The bytes of a file or of standard input, with what it takes to show the progress and the place of a fault.
import { createReadStream, openSync, statSync } from "node:fs";
import { Socket } from "node:net";
import type { Readable } from "node:stream";
import { encodingOf } from "../codec/engine/text-input.js";
import type { SerializationError } from "../errors.js";
import { unzipped } from "./gzip.js";
import { formatOf, HEAD, startOf } from "./infer/format.js";
import { type Arguments, type FormatName, UsageError } from "./usage.js";

/** Enough to show any byte-order mark. */
const TELLING_BYTES = 4;
/** The last bytes are kept, to show a faulty line. */
const RECENT = 2 ** 20;
/** The characters shown on each side of a fault. */
const CONTEXT = 50;
const PROGRESS_INTERVAL = 100;

function megabytes(size: number): string {
  return `${(size / 1e6).toFixed(1)} MB`;
}

function tellsEncoding(head: Buffer): boolean {
  return head.length >= TELLING_BYTES || (head[0] > 0 && head[0] < 0x80 && head[1] > 0);
}

/** Whether more text could still show that this is NDJSON. */
function mayBecomeLines(start: string): boolean {
  return /^([[{].*|(\{.*\}|\[.*\])[ \t]*[\r\n]\s*)?$/.test(start);
}

export class Input implements AsyncIterable<Uint8Array> {
  /** Its type has `writeOnly` members, so no line of it may be shown. */
  mayHoldSecrets = false;
  readonly name: string;
  readonly #stream: Readable;
  readonly #chunks: AsyncIterator<Buffer>;
  readonly #size: number | undefined;
  #head = Buffer.alloc(0);
  readonly #recent: Buffer[] = [];
  #recentStart = 0;
  #done = 0;
  /** The bytes of the file itself, which may be compressed. */
  #fetched = 0;
  #isHeadFinal = false;
  #shownAt = performance.now();
  #isShown = false;

  constructor({ file, hasDash }: Arguments) {
    if (file === undefined && !hasDash && process.stdin.isTTY)
      throw new UsageError("Give a file, or pipe data in. See typetape --help");
    const stats = file === undefined ? undefined : statSync(file);
    if (stats?.isDirectory()) throw new UsageError(`${file} is a folder`);
    this.name = file ?? "<stdin>";
    this.#size = stats?.size;
    if (file === undefined) this.#stream = process.stdin;
    else {
      const fd = openSync(file, "r");
      // A file stream's read of a quiet pipe cannot be given up, and the process could not end.
      this.#stream = stats?.isFIFO()
        ? new Socket({ fd, readable: true, writable: false })
        : createReadStream(file, { fd });
    }
    this.#chunks = unzipped(this.#fetch());
  }

  async *#fetch(): AsyncGenerator<Buffer> {
    for await (const chunk of this.#stream) {
      this.#fetched += chunk.length;
      yield chunk;
    }
  }

  /** The first bytes, which stay to be read. An open pipe is waited for only until they are enough. */
  async head(isEnough = (head: Buffer): boolean => head.length > 0): Promise<Buffer> {
    while (!this.#isHeadFinal && this.#head.length < HEAD && !isEnough(this.#head)) {
      const { done, value } = await this.#chunks.next();
      if (done) break;
      this.#head = Buffer.concat([this.#head, value]);
    }
    return this.#head;
  }

  /** The first bytes as text, from the first that is no white space. */
  async start(isEnough = (start: string): boolean => start !== ""): Promise<string> {
    return startOf(await this.head((head) => tellsEncoding(head) && isEnough(startOf(head))));
  }

  /**
   * A first line that is one object may be JSON or NDJSON. With `isHasty` no second line is waited for: JSON, too, is
   * read as one value after another, and only does not go on after a broken line.
   */
  async format(isHasty = false): Promise<FormatName> {
    const [first] = await this.head();
    if ((first >= 0x80 && first < 0xa0) || (first >= 0xdc && first <= 0xdf)) return "msgpack";
    const start = await this.start(
      (text) => !mayBecomeLines(text) || (isHasty && /^\{.*[\r\n]/.test(text)),
    );
    return formatOf(start);
  }

  async *[Symbol.asyncIterator](): AsyncGenerator<Uint8Array> {
    try {
      const head = await this.head();
      this.#isHeadFinal = true;
      for (let chunk: Buffer | undefined = head; chunk; chunk = (await this.#chunks.next()).value) {
        this.#recent.push(chunk);
        while (this.#done - this.#recentStart > RECENT)
          this.#recentStart += (this.#recent.shift() as Buffer).length;
        this.#done += chunk.length;
        this.#showProgress();
        yield chunk;
      }
    } finally {
      await this.#chunks.return?.();
    }
  }

  async whole(): Promise<Buffer> {
    const chunks: Uint8Array[] = [];
    for await (const chunk of this) chunks.push(chunk);
    const all = Buffer.concat(chunks);
    this.#recent.splice(0, Infinity, all);
    this.#recentStart = 0;
    return all;
  }

  #showProgress(): void {
    if (!process.stderr.isTTY || performance.now() - this.#shownAt < PROGRESS_INTERVAL) return;
    const share = this.#size
      ? ` of ${megabytes(this.#size)} (${Math.floor((100 * this.#fetched) / this.#size)}%)`
      : "";
    process.stderr.write(`\r\x1b[K${megabytes(this.#fetched)}${share}`);
    this.#shownAt = performance.now();
    this.#isShown = true;
  }

  /** A pipe that is still open would keep the process alive. */
  close(): void {
    this.clearProgress();
    this.#stream.destroy();
  }

  clearProgress(): void {
    if (this.#isShown) process.stderr.write("\r\x1b[K");
    this.#isShown = false;
  }

  /** The line of a fault with a mark under it, where that is still at hand and is UTF-8. */
  #excerpt({ offset, line }: SerializationError): string[] {
    const at = Number(offset) - this.#recentStart;
    if (line === undefined || !(at >= 0) || encodingOf(this.#head, undefined) !== "utf-8")
      return [];
    const recent = Buffer.concat(this.#recent);
    // Data must not steer the terminal.
    const text = (start: number, end: number): string[] =>
      recent
        .toString("utf8", Math.max(start, 0), end)
        .split(/[\r\n]/)
        .map((each) => each.replace(/\p{C}/gu, " "));
    const before = [...(text(at - 4 * CONTEXT, at).at(-1) as string)].slice(-CONTEXT);
    const after = [...text(at, at + 4 * CONTEXT)[0]].slice(0, CONTEXT);
    return [`  ${[...before, ...after].join("")}`, `  ${" ".repeat(before.length)}^`];
  }

  /** Prints a fault with its place, as editors know it. */
  report(error: SerializationError): void {
    const { line, column, message } = error;
    const place = line === undefined ? this.name : `${this.name}:${line}:${column}`;
    this.clearProgress();
    console.error(
      [
        `${place}: ${message.replace(/\p{C}/gu, " ")}`,
        ...(this.mayHoldSecrets ? [] : this.#excerpt(error)),
      ].join("\n"),
    );
  }
}

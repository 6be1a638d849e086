// DataContractSerializer gives ids to strings and bytes too, and refers to them. Builders know only the ids of objects
// and collections, so the reader notes where each id stands, and reads the text from there.

import { setAbsent } from "../tape/slots";
import { allocate } from "../tape/tape";
import { byteAt } from "../text/ascii";
import { sameSpan } from "./characters";
import { hashName } from "./plan";

export const enum Shared {
  /** A slot with its string, once that has been made. */
  String = 0,
  /** The quotes around its id. */
  Id = 8,
  IdEnd = 12,
  /** Where the element's content starts, or 0 for an empty tag. */
  Content = 16,
  Earlier = 20,
  Size = 24,
}

/** Or 0, where no ids are noted. */
export let idBuckets: usize = 0;
let mask: usize = 0;
/** A look ahead reads tags twice. */
let lastId: usize = 0;
/** Each record of a stream has ids of its own, so that no result depends on where the chunks end. */
let scopeStart: usize = 0;

/** A power of two, with a bucket for about every 32 bytes of input. */
export function idTableSize(inputSize: usize): usize {
  return 4 << (32 - clz(inputSize >> 5));
}

export function useIdTable(address: usize, size: usize): void {
  memory.fill(address, 0, size);
  idBuckets = address;
  mask = size - 4;
  lastId = scopeStart = 0;
}

export function forgetIds(): void {
  idBuckets = 0;
}

export function startIds(at: usize): void {
  scopeStart = at;
}

function closingQuote(quote: usize): usize {
  let p = quote + 1;
  while (byteAt(p) !== byteAt(quote)) p++;
  return p;
}

function bucketOf(quote: usize): usize {
  return idBuckets + ((usize(hashName(quote + 1, closingQuote(quote))) << 2) & mask);
}

export function noteId(quote: usize, content: usize): void {
  if (quote <= lastId) return;
  lastId = quote;
  const shared = allocate(Shared.Size, quote);
  const bucket = bucketOf(quote);
  setAbsent(shared + Shared.String);
  store<usize>(shared, quote, Shared.Id);
  store<usize>(shared, closingQuote(quote), Shared.IdEnd);
  store<usize>(shared, content, Shared.Content);
  store<usize>(shared, load<usize>(bucket), Shared.Earlier);
  store<usize>(bucket, shared);
}

/** What was noted of the earlier element that a reference names, or 0. */
export function findId(quote: usize): usize {
  const end = closingQuote(quote);
  for (
    let shared = load<usize>(bucketOf(quote));
    shared && load<usize>(shared, Shared.Id) > scopeStart;
    shared = load<usize>(shared, Shared.Earlier)
  ) {
    const id = load<usize>(shared, Shared.Id);
    if (sameSpan(quote + 1, end, id + 1, load<usize>(shared, Shared.IdEnd)))
      return id < quote ? shared : 0;
  }
  return 0;
}

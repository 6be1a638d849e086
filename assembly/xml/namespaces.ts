// The prefixes in scope. A namespace is the address of its entry in the plan, or OTHER.
import { XmlLimit, XmlSetting, XmlStatus } from "../../src/wasm/xml-layout";
import { fail } from "../memory";
import { findEntry } from "../names";
import { secondOf } from "../plan";
import { isWord, takeText } from "../tape/spans";
import { sameSpan } from "./characters";
import { hashName, setting } from "./plan";
import { spanEnd, spanStart } from "./text";

/** A namespace that the type does not name. */
export const OTHER: usize = 1;
/** That of `xmlns` attributes. */
export const DECLARATION: usize = 2;

const enum Binding {
  Prefix = 0,
  PrefixEnd = 4,
  Namespace = 8,
  /** The hash of its URI, which tells other namespaces apart. */
  Uri = 12,
  /** The bucket that it heads, and what was there before. */
  Bucket = 16,
  Shadowed = 20,
  Size = 24,
}

const BINDINGS = memory.data(XmlLimit.Bindings * Binding.Size, 8);
const BUCKET_COUNT = 256;
/** One more holds the default namespace's binding. */
const BUCKETS = memory.data((BUCKET_COUNT + 1) * 4, 8);
const DEFAULT_BUCKET = BUCKETS + BUCKET_COUNT * 4;

export let bindingCount: usize = 0;
export let defaultNamespace: usize = 0;
/** Of the last prefix that was resolved. */
export let uriHash: u32 = 0;

function bucketOf(prefix: usize, end: usize): usize {
  return prefix === end ? DEFAULT_BUCKET : BUCKETS + (hashName(prefix, end) % BUCKET_COUNT) * 4;
}

/** Binds a prefix, which may be empty, to the URI in the span. `at` is the attribute. */
export function bind(prefix: usize, end: usize, at: usize): void {
  if (bindingCount === usize(XmlLimit.Bindings)) fail(XmlStatus.TooManyBindings, at);
  takeText(spanStart, spanEnd);
  const known = findEntry(secondOf(setting(XmlSetting.Namespaces)));
  const isReserved =
    isWord(prefix, end, "xmlns") || isWord(spanStart, spanEnd, "http://www.w3.org/2000/xmlns/");
  if (
    isReserved ||
    isWord(prefix, end, "xml") !== (known === setting(XmlSetting.Xml)) ||
    (prefix < end && spanStart === spanEnd)
  )
    fail(XmlStatus.BadBinding, at);
  const binding = BINDINGS + bindingCount++ * Binding.Size;
  const bucket = bucketOf(prefix, end);
  store<usize>(binding, prefix, Binding.Prefix);
  store<usize>(binding, end, Binding.PrefixEnd);
  store<usize>(binding, known ? known : OTHER, Binding.Namespace);
  store<u32>(binding, hashName(spanStart, spanEnd), Binding.Uri);
  store<usize>(binding, bucket, Binding.Bucket);
  store<usize>(binding, load<usize>(bucket), Binding.Shadowed);
  store<usize>(bucket, binding);
  if (prefix === end) defaultNamespace = load<usize>(binding, Binding.Namespace);
}

/** Forgets all but the first `count` bindings. */
export function unbind(count: usize): void {
  while (bindingCount > count) {
    const binding = BINDINGS + --bindingCount * Binding.Size;
    store<usize>(load<usize>(binding, Binding.Bucket), load<usize>(binding, Binding.Shadowed));
  }
  const binding = load<usize>(DEFAULT_BUCKET);
  defaultNamespace = binding
    ? load<usize>(binding, Binding.Namespace)
    : setting(XmlSetting.NoNamespace);
}

/** The namespace of a name that has a prefix before its local part. */
export function resolve(name: usize, local: usize): usize {
  const end = local - 1;
  for (
    let binding = load<usize>(bucketOf(name, end));
    binding;
    binding = load<usize>(binding, Binding.Shadowed)
  ) {
    if (
      !sameSpan(
        name,
        end,
        load<usize>(binding, Binding.Prefix),
        load<usize>(binding, Binding.PrefixEnd),
      )
    )
      continue;
    uriHash = load<u32>(binding, Binding.Uri);
    return load<usize>(binding, Binding.Namespace);
  }
  uriHash = 0;
  return isWord(name, end, "xml") ? setting(XmlSetting.Xml) : fail(XmlStatus.UnboundPrefix, name);
}

// The prefixes in scope. A namespace is the address of its entry in the plan, or OTHER.
import { XmlLimit, XmlSetting, XmlStatus } from "../../src/wasm/xml-layout";
import { findEntry } from "../names";
import { labelLengthOf, labelOf, secondOf } from "../plan";
import { isWord, takeText } from "../tape/spans";
import { sameSpan } from "./characters";
import { stop } from "./faults";
import { hashName, prefixOf, setting } from "./plan";
import { spanEnd, spanStart } from "./text";

/** A namespace that the type does not name. */
export const OTHER: usize = 1;
/** That of `xmlns` attributes. */
export const DECLARATION: usize = 2;

export const enum Binding {
  Prefix = 0,
  PrefixEnd = 4,
  Namespace = 8,
  /** The hash of its URI, which tells other namespaces apart. */
  Uri = 12,
  /** The bucket that it heads, and what was there before. */
  Bucket = 16,
  Shadowed = 20,
  /** The attribute that declares it. */
  Start = 24,
  End = 28,
  /** The last element of inner XML that was given that attribute. */
  CopiedTo = 32,
  Size = 36,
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

/** Binds a prefix, which may be empty, to the URI in the span. The attribute is from `at` to `after`. */
export function bind(prefix: usize, end: usize, at: usize, after: usize): void {
  if (bindingCount === usize(XmlLimit.Bindings)) stop(XmlStatus.TooManyBindings, at);
  takeText(spanStart, spanEnd);
  // A plan for writing has no name tables, and to check inner XML all namespaces may be others.
  const table = secondOf(setting(XmlSetting.Namespaces));
  const known: usize = table ? findEntry(table) : 0;
  const isReserved =
    isWord(prefix, end, "xmlns") || isWord(spanStart, spanEnd, "http://www.w3.org/2000/xmlns/");
  if (
    isReserved ||
    isWord(prefix, end, "xml") !==
      isWord(spanStart, spanEnd, "http://www.w3.org/XML/1998/namespace") ||
    (prefix < end && spanStart === spanEnd)
  )
    stop(XmlStatus.BadBinding, at);
  const binding = BINDINGS + bindingCount++ * Binding.Size;
  const bucket = bucketOf(prefix, end);
  store<usize>(binding, prefix, Binding.Prefix);
  store<usize>(binding, end, Binding.PrefixEnd);
  store<usize>(binding, known ? known : OTHER, Binding.Namespace);
  store<u32>(binding, hashName(spanStart, spanEnd), Binding.Uri);
  store<usize>(binding, bucket, Binding.Bucket);
  store<usize>(binding, load<usize>(bucket), Binding.Shadowed);
  store<usize>(binding, at, Binding.Start);
  store<usize>(binding, after, Binding.End);
  store<usize>(binding, 0, Binding.CopiedTo);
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

/** The address that the next binding will have. */
export function bindingsEnd(): usize {
  return BINDINGS + bindingCount * Binding.Size;
}

/** @inline */
function binds(binding: usize, prefix: usize, end: usize): bool {
  return sameSpan(
    prefix,
    end,
    load<usize>(binding, Binding.Prefix),
    load<usize>(binding, Binding.PrefixEnd),
  );
}

/** The binding of a prefix, which may be empty; or 0. @inline */
export function bindingOf(prefix: usize, end: usize): usize {
  let binding = load<usize>(bucketOf(prefix, end));
  while (binding && !binds(binding, prefix, end)) binding = load<usize>(binding, Binding.Shadowed);
  return binding;
}

/** Whether the option `prefixes` has the same binding. */
export function hasOwnPrefix(binding: usize): bool {
  const namespace = load<usize>(binding, Binding.Namespace);
  const own: usize = namespace === OTHER ? 0 : prefixOf(namespace);
  return own !== 0 && binds(binding, labelOf(own), labelOf(own) + labelLengthOf(own) - 1);
}

/** The namespace of a name that has a prefix before its local part. */
export function resolve(name: usize, local: usize): usize {
  const binding = bindingOf(name, local - 1);
  uriHash = binding ? load<u32>(binding, Binding.Uri) : 0;
  if (binding) return load<usize>(binding, Binding.Namespace);
  return isWord(name, local - 1, "xml")
    ? setting(XmlSetting.Xml)
    : stop(XmlStatus.UnboundPrefix, name);
}

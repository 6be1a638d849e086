// The namespaces in force where the output stands. One with a prefix is declared by the root, and any other as the
// default by each element that goes into it.
import { XmlEntry, XmlSetting } from "../../src/wasm/xml-layout";
import { writeLabel } from "../tape/writing";
import { namespaceOf, prefixOf, setting } from "./plan";

/** That of the innermost element, which the elements inside it inherit. */
export let ownNamespace: usize = 0;
/** The entry of its prefix, or 0. Without one it is the default namespace. */
export let ownPrefix: usize = 0;
export let outputDefault: usize = 0;

export function useNamespaces(own: usize, byDefault: usize): void {
  ownNamespace = own;
  ownPrefix = prefixOf(own);
  outputDefault = byDefault;
}

export function useRootNamespace(root: usize): void {
  const none = setting(XmlSetting.NoNamespace);
  const own = namespaceOf(root) ? namespaceOf(root) : none;
  useNamespaces(own, prefixOf(own) ? none : own);
}

/** @inline */
export function writePrefix(out: usize): usize {
  return ownPrefix ? writeLabel(ownPrefix, out) : out;
}

/** Makes the element's own namespace the default one. */
export function declareDefault(out: usize): usize {
  if (outputDefault === ownNamespace) return out;
  outputDefault = ownNamespace;
  return writeLabel(ownNamespace, out);
}

/** The label of `xsi:type`, and whatever the class's name needs before it to be in its namespace. */
export function writeTypeLabel(entry: usize, out: usize): usize {
  const declaring = load<usize>(entry, XmlEntry.Declaring);
  const namespace = declaring ? namespaceOf(declaring) : ownNamespace;
  if (prefixOf(namespace)) return writeLabel(prefixOf(namespace), writeLabel(entry, out));
  return writeLabel(namespace === outputDefault ? entry : declaring, out);
}

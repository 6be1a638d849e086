// The parts of a plan that only XML has.
import { XmlEntry, XmlSetting } from "../../src/wasm/xml-layout";

let settings: usize = 0;

export function useSettings(address: usize): void {
  settings = address;
}

/** @inline */
export function setting(field: usize): usize {
  return load<usize>(settings + field);
}

/** @inline */
function flagsOf(entry: usize): i32 {
  return load<i32>(entry, XmlEntry.Flags);
}

/** @inline */
export function entryHas(entry: usize, flag: i32): bool {
  return (flagsOf(entry) & flag) !== 0;
}

/** @inline */
export function namespaceOf(entry: usize): usize {
  return load<usize>(entry, XmlEntry.Namespace);
}

/** @inline */
export function itemsOf(entry: usize): usize {
  return load<usize>(entry, XmlEntry.Items);
}

/** @inline */
export function prefixOf(namespace: usize): usize {
  return load<usize>(namespace, XmlEntry.Prefix);
}

/** The seed keeps an input from choosing names that collide. */
export function hashName(p: usize, end: usize): u32 {
  let state = u32(setting(XmlSetting.Seed));
  for (; p < end; p++) {
    state = (state ^ load<u8>(p)) * 0x9e3779b1;
    state ^= state >> 15;
  }
  return state;
}

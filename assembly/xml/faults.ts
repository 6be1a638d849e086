// Ending a call. The writer checks inner XML with the reader's functions, whose faults are then those of a value.
import { Address, Status } from "../../src/wasm/layout";
import { XmlRefusal } from "../../src/wasm/xml-layout";
import { fail } from "../memory";
import { inputStart } from "../tape/reading";

/** The slot of the string that is being checked, or 0 while an input is read. */
let checkedSlot: usize = 0;

export function blame(slot: usize): void {
  checkedSlot = slot;
}

/** Ends a write. `offset` counts bytes of UTF-8 in the value. */
export function refuseValue(slot: usize, status: i32, offset: usize = 0): usize {
  store<i32>(Address.Aside, status, XmlRefusal.Status);
  store<usize>(Address.Aside, offset, XmlRefusal.Offset);
  return fail(Status.Unwritable, slot);
}

/** Ends the call at markup that cannot be read. */
export function stop(status: i32, at: usize): usize {
  return checkedSlot ? refuseValue(checkedSlot, status, at - inputStart) : fail(status, at);
}

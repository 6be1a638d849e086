// Spooling any record with closures.

import { quote } from "../../../errors.js";
import { getMember } from "../../../types/plain-objects.js";
import { Tag } from "../../../wasm/layout.js";
import type { Node, RecordNode, Spool } from "../../resolved-type/node.js";
import { columnsOf } from "../../resolved-type/queries.js";
import { ValueFault, within } from "../../wording/faults.js";
import { blameHook } from "../../wording/user-code.js";
import {
  guardedOnWrite,
  openSlots,
  putString,
  recordTest,
  refuse,
  refuseDepth,
  refuseMissing,
  setWords,
} from "./values.js";

function takenKey(rest: object, isTaken: (key: string) => boolean): string | undefined {
  if (rest instanceof Map) return [...rest.keys()].map(String).find(isTaken);
  for (const key in rest) if (isTaken(key) && Object.hasOwn(rest, key)) return key;
  return undefined;
}

/** Refuses a map whose key would be read back as a member of the record around it. */
export function checkRestKeys(rest: object, isTaken: (key: string) => boolean): void {
  const taken = takenKey(rest, isTaken);
  if (taken === undefined) return;
  const fault = new ValueFault({
    code: "constraint",
    expected: "a key that no member has",
    actual: quote(taken),
  });
  throw within(fault, rest, taken);
}

export function recordSpooler(node: RecordNode, child: (node: Node) => Spool): Spool {
  const { members, identity, isFlat, beforeEncode } = node;
  const blame = blameHook(node, "beforeEncode");
  const spoolers = members.map(({ type }) => child(type));
  const size = columnsOf(node).length;
  const test = recordTest(node);
  return (tape, object, at, depth) => {
    if (
      typeof object !== "object" ||
      object === null ||
      Array.isArray(object) ||
      test?.(object) === false
    )
      refuse(node, object);
    if (depth === 0) refuseDepth();
    if (beforeEncode) guardedOnWrite(blame, beforeEncode, object);
    const row = isFlat ? tape.i32[at << 1] : openSlots(tape, at, size, 0);
    let index = 0;
    try {
      if (identity) putString(tape, identity.assign(tape, object), row + index++);
      for (; index < members.length; index++) {
        const member = members[index];
        const { role, isWritten } = member;
        const slot = row + member.slot;
        const value = isWritten && role !== "constant" ? getMember(object, member) : undefined;
        if (role === "constant") setWords(tape, slot, 0, 0);
        else if (value === undefined && isWritten && !member.optional) refuseMissing(member);
        else if (value === undefined || member.omits?.(value)) {
          for (const each of role === "flat" ? columnsOf(member.type as RecordNode) : [member]) {
            setWords(tape, row + each.slot, 0, each.role === "rest" ? 0 : Tag.Absent);
          }
        } else if (role === "value") spoolers[index](tape, value, slot, depth - 1);
        else {
          // What these two hold stands at this record's own depth.
          spoolers[index](tape, value, role === "flat" ? at : slot, depth);
          if (member.isTaken) checkRestKeys(value as object, member.isTaken);
        }
      }
    } catch (error) {
      const { role, name } = members[index];
      throw within(error, object, ...(role === "value" ? [name] : []));
    }
  };
}

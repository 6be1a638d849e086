// `t.day`: a date without a time on the wire, whose values are at midnight UTC.
import type { Problem } from "../../errors.js";
import { js } from "../generator/program.js";
import type { CheckNode } from "../resolved-type/node.js";
import type { OwnResolver } from "../resolver/own-resolvers.js";

const MILLISECONDS = 86_400_000;

function check(value: Date): Problem | undefined {
  if (value.getTime() % MILLISECONDS === 0) return undefined;
  return {
    code: "constraint",
    expected: "a Date at midnight UTC",
    actual: value.toISOString(),
    hint: "Date.UTC makes one, and t.date keeps the time",
  };
}

const DAY: CheckNode = {
  kind: "check",
  inner: { kind: "date", isDay: true },
  check,
  inline: (x, program) =>
    js`(${x}.getTime() % ${MILLISECONDS} === 0 ? undefined : ${program.refer(check)}(${x}))`,
};

export const resolveDay: OwnResolver<"date"> = () => ({ node: DAY, optional: false });

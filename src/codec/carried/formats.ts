// Strings in the formats of JSON Schema. All that this file exports is a member of `t`.
import type { Problem } from "../../errors.js";
import type { Type } from "../../types/type.js";
import { js } from "../generator/program.js";
import type { CheckNode } from "../resolved-type/node.js";
import { SCALARS } from "../resolved-type/scalars.js";
import { carrying } from "../resolver/own-resolvers.js";
import { show } from "../wording/faults.js";
import { isEmail, isIpv4, isIpv6, isUri } from "./syntax/addresses.js";
import { isHostname } from "./syntax/hostname.js";
import { isDuration, isTime } from "./syntax/times.js";

function format(
  name: string,
  expected: string,
  test: (text: string) => boolean,
): Type<string, string> {
  const check = (text: string): Problem | undefined =>
    test(text) ? undefined : { code: "constraint", expected, actual: show(text) };
  const node: CheckNode = {
    kind: "check",
    inner: SCALARS.string,
    format: name,
    check,
    inline: (x, program) =>
      js`(${program.refer(test)}(${x}) ? undefined : ${program.refer(check)}(${x}))`,
  };
  return carrying(name, () => ({ node, optional: false }), { kind: "string", via: name } as Type<
    string,
    string
  >);
}

const UUID = /^[\da-f]{8}-[\da-f]{4}-[\da-f]{4}-[\da-f]{4}-[\da-f]{12}$/i;

/** A mail address as RFC 5321 has it: in ASCII, and without a display name. */
export const email = /* @__PURE__ */ format("email", "an email address", isEmail);
/** 32 hexadecimal digits in five groups, of any version and in any case. */
export const uuid = /* @__PURE__ */ format("uuid", "a UUID", (text) => UUID.test(text));
/** A URI with its scheme, as RFC 3986 has it. It stays a string; `t.url` gives a `URL`. */
export const uri = /* @__PURE__ */ format(
  "uri",
  "a URI with a scheme, in ASCII and without spaces",
  isUri,
);
/** A host's name as RFC 1123 has it. An international one is in its `xn--` form. */
export const hostname = /* @__PURE__ */ format("hostname", "a host name", isHostname);
/** Four numbers with dots between them, and no zeros in front. */
export const ipv4 = /* @__PURE__ */ format("ipv4", "an IPv4 address", isIpv4);
/** An address without brackets, zone or prefix length. */
export const ipv6 = /* @__PURE__ */ format("ipv6", "an IPv6 address", isIpv6);
/** A time of day with seconds and an offset, as RFC 3339 has it: `08:30:00Z`. */
export const time = /* @__PURE__ */ format(
  "time",
  "a time with seconds and an offset, such as 08:30:00Z",
  isTime,
);
/** A length of time as RFC 3339 has it: `P1DT12H`. It has neither a sign nor a fraction. */
export const duration = /* @__PURE__ */ format(
  "duration",
  "a duration such as P1DT12H",
  isDuration,
);

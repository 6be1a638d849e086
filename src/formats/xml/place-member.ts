// A member's option `xml`, before its type is resolved.
import { BOOLEAN, checkOptions, type Rules, STRING, type Traits } from "../../codec/options.js";
import type { XmlPlacement } from "../../types/xml-placement.js";

const RULES: Rules<XmlPlacement> = {
  name: STRING,
  attribute: BOOLEAN,
  text: BOOLEAN,
  items: STRING,
  namespace: STRING,
};

export const placeMember: Traits["placeMember"] = (member, _settings, report) => {
  if (member.options?.xml === undefined) return member;
  const xml = checkOptions(member.options.xml, RULES, (problem) => report(`xml: ${problem}`));
  return { ...member, options: { ...member.options, xml } };
};

// Words for XML that is not well formed.
import { showCharacter } from "../../codec/engine/text-input.js";
import { cutOff, INPUT_END, type Problem, quote } from "../../errors.js";
import { Status } from "../../wasm/layout.js";
import { XmlLimit, XmlStatus } from "../../wasm/xml-layout.js";
import type { Element } from "./locate.js";
import type { XmlOptions } from "./options.js";

const EXPECTED: Readonly<Record<number, readonly [expected: string, hint?: string]>> = {
  [XmlStatus.ExpectedName]: ["a name", 'In text, "<" is written &lt;'],
  [XmlStatus.ExpectedTagEnd]: ["the end of the tag"],
  [XmlStatus.ExpectedEquals]: ['"="'],
  [XmlStatus.ExpectedQuote]: ["a value in quotes"],
  [XmlStatus.ExpectedRoot]: ["the root element"],
  [XmlStatus.RepeatedAttribute]: ["each attribute once"],
  [XmlStatus.BadReference]: [
    "a reference to a character that XML can hold",
    'In text, "&" is written &amp;',
  ],
  [XmlStatus.UnknownEntity]: [
    "one of the five predefined entities",
    "No other entity is expanded, even where a DOCTYPE declares it; write the character or its number",
  ],
  [XmlStatus.BadCharacter]: ["a character that XML can hold"],
  [XmlStatus.BadComment]: ['a comment without "--"'],
  [XmlStatus.BadMarkup]: [
    "text or well-formed markup",
    'In text and in attributes, "<" is written &lt; and "]]>" is written ]]&gt;',
  ],
  [XmlStatus.BadDeclaration]: ["a declaration of version, encoding and standalone, in that order"],
  [XmlStatus.MisplacedDeclaration]: [
    "the XML declaration only at the very start",
    "Not even white space may stand before it",
  ],
  [XmlStatus.UnboundPrefix]: ["a prefix that an xmlns attribute declares"],
  [XmlStatus.BadBinding]: ["a prefix and a URI that may be bound to each other"],
  [Status.ExpectedEnd]: [INPUT_END, "A document has one root element"],
};

const LIMITS: Readonly<Record<number, string>> = {
  [XmlStatus.TooManyAttributes]: `at most ${XmlLimit.Attributes} attributes in a tag`,
  [XmlStatus.TooManyBindings]: `at most ${XmlLimit.Bindings} namespace declarations in scope`,
};

const OPENINGS: readonly (readonly [RegExp, string])[] = [
  [/^<!--(?!.*-->$)/s, "the end of the comment"],
  [/^<!\[CDATA\[(?!.*\]\]>$)/s, "the end of the CDATA section"],
  [/^<(?!!)(?!.*>$)/s, "the end of the tag"],
];

function showToken(rest: string): string {
  const [token = ""] =
    /^(?:&#?\w*;?|<[/?!]?[^\s<>]*>?|\]\]>|--|[\p{L}\d_:.-]+|.)/su.exec(rest) ?? [];
  return showCharacter(token) ?? quote(token);
}

/** `rest` is the text from the fault on, and `markup` the last that starts before it. */
export function syntaxProblem(
  status: number,
  rest: string,
  markup: string,
  open: Element | undefined,
  { root, namespace }: XmlOptions,
): Problem {
  const endTag = open ? quote(`</${open.qualified}>`) : "the root element";
  if (LIMITS[status]) return { code: "limit", expected: LIMITS[status], actual: "more" };
  if (status === XmlStatus.TooMuchAddedText)
    return {
      code: "limit",
      expected: "repeated text of no more than the input's size and 1 MiB",
      actual: "more",
      hint: "Inner XML repeats each declaration that the options namespace and prefixes do not have",
    };
  if (status === Status.CutOff)
    return cutOff(OPENINGS.find(([pattern]) => pattern.test(markup))?.[1] ?? endTag);
  if (status === XmlStatus.WrongEndTag)
    return { code: "syntax", expected: endTag, actual: quote(markup) };
  if (status === XmlStatus.WrongRoot) {
    const name = root === undefined ? "an element" : `the element ${quote(root)}`;
    const where =
      namespace === undefined
        ? ""
        : namespace
          ? ` in the namespace ${namespace}`
          : " in no namespace";
    return { code: "type", expected: name + where, actual: quote(markup) };
  }
  const [expected, hint] = EXPECTED[status];
  const isFenced = status === XmlStatus.ExpectedRoot && rest.startsWith("```");
  return {
    code: "syntax",
    expected,
    actual: showToken(rest),
    hint: isFenced ? "Take the XML out of its Markdown code fence" : hint,
  };
}

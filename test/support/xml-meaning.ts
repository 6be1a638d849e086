import { SaxesParser } from "saxes";

const XSI_TYPE = "{http://www.w3.org/2001/XMLSchema-instance}type";
const NUMBER = /^\s*[+-]?(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?\s*$/i;
const INSTANT =
  /^\s*(?:\d{4}-\d\d-\d\dT[\d:.]+(?:Z|[+-]\d\d:\d\d)|\w{3}, \d\d? \w{3} \d{4} [\d:]+ (?:GMT|[+-]\d{4}))\s*$/;

/** One spelling for each instant, and for each number that a double holds exactly. */
function byValue(text) {
  if (INSTANT.test(text)) return `${/^\s*\d/.test(text) ? "ISO" : "RFC"} ${Date.parse(text)}`;
  return NUMBER.test(text) && text.replace(/\D/g, "").length <= 15 ? String(Number(text)) : text;
}

/**
 * What a document says, by an independent parser: two are the same where this is equal. It has the namespace of each
 * name, the order of elements and texts, and the attributes. It has no prefixes, comments or instructions, and no white
 * space between elements that stand beside no other text. With `values`, `1.50` is `1.5` and an instant is one in any zone.
 */
export function xmlMeaning(document, { values = false } = {}) {
  const parser = new SaxesParser({ xmlns: true });
  const spell = values ? byValue : (text) => text;
  const open = [{ content: [] }];
  const addText = (text) => {
    const { content } = open.at(-1);
    if (typeof content.at(-1) === "string") content.push(content.pop() + text);
    else if (text) content.push(text);
  };
  const resolved = (name) => {
    const [local, prefix = ""] = name.trim().split(":").reverse();
    return `{${parser.resolve(prefix) ?? (prefix && `unbound ${prefix}`)}}${local}`;
  };
  parser.on("opentag", ({ uri, local, attributes }) => {
    const own = Object.values(attributes)
      .filter(({ name, prefix }) => name !== "xmlns" && prefix !== "xmlns")
      .map((each) => [`{${each.uri}}${each.local}`, each.value])
      .map(([name, value]) => [name, name === XSI_TYPE ? resolved(value) : spell(value)]);
    const element = { name: `{${uri}}${local}`, attributes: Object.fromEntries(own), content: [] };
    open.at(-1).content.push(element);
    open.push(element);
  });
  parser.on("closetag", () => {
    const element = open.pop();
    const children = element.content.filter((each) => typeof each !== "string");
    const hasText = element.content.some((each) => /[^ \t\r\n]/.test(each.name ? "" : each));
    if (children.length === 0) element.content = element.content.map(spell);
    else if (!hasText) element.content = children;
  });
  parser.on("text", addText);
  parser.on("cdata", addText);
  parser.write(document).close();
  return open[0].content.find((each) => typeof each !== "string");
}

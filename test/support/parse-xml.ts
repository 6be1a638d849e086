import { SaxesParser } from "saxes";

/**
 * The root of a document, by an independent parser that throws on what is ill formed. Names are local, and
 * the mark of an empty list is a child too.
 */
export function parseXml(text) {
  const parser = new SaxesParser({ xmlns: true });
  const open = [{ children: [], text: "" }];
  const addText = (more) => {
    open.at(-1).text += more;
  };
  parser.on("opentag", ({ local, uri, attributes }) => {
    const own = Object.values(attributes).filter(
      ({ name, prefix }) => name !== "xmlns" && prefix !== "xmlns",
    );
    const element = {
      name: local,
      uri,
      attributes: Object.fromEntries(own.map((each) => [each.local, each.value])),
      children: [],
      text: "",
    };
    open.at(-1).children.push(element);
    open.push(element);
  });
  parser.on("closetag", () => open.pop());
  parser.on("text", addText);
  parser.on("cdata", addText);
  parser.on("processinginstruction", ({ target, body }) => {
    if (target === "empty" && open.length > 1)
      open.at(-1).children.push({ name: body, attributes: {}, isMark: true });
  });
  parser.write(text).close();
  return open[0].children[0];
}

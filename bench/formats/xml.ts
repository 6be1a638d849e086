// The peers give trees of text, so each has a hand-written step to the typed values. It checks nothing.
import { XMLBuilder, XMLParser } from "fast-xml-parser";
import { parse } from "txml/txml";
import { t } from "typetape";
import { xml } from "typetape/xml";
import { race } from "../race.js";
import type { Measured } from "../results.js";
import type { Jobs, Settings } from "../sets.js";
import { Person, people } from "../workloads/people.js";

interface Element {
  readonly tagName: string;
  readonly children: readonly (Element & string)[];
}

/** It relies on the order of the elements, which is the fastest way through txml's tree. */
function fromTxml({ children }: Element): Person {
  const [id, name, email, active, score] = children;
  const [city, zip] = children[children.length - 1].children;
  const tags: string[] = [];
  for (let index = 5; index < children.length - 1; index++) tags.push(children[index].children[0]);
  return {
    id: Number(id.children[0]),
    name: name.children[0],
    email: email.children[0],
    active: active.children[0] === "true",
    score: Number(score.children[0]),
    tags,
    address: { city: city.children[0], zip: zip.children[0] },
  };
}

type Texts = Record<"id" | "name" | "email" | "active" | "score", string> & {
  tags?: string | string[];
  address: Person["address"];
};

function fromTexts({ id, name, email, active, score, tags = [], address }: Texts): Person {
  return {
    id: Number(id),
    name,
    email,
    active: active === "true",
    score: Number(score),
    tags: typeof tags === "string" ? [tags] : tags,
    address,
  };
}

function compareXml(settings: Settings): Measured {
  const codec = xml(t.array(Person));
  const expected = people(2000);
  const bytes = Buffer.from(codec.encode(expected));
  const text = bytes.toString();
  const value = codec.decode(bytes);
  // No record here needs an escape, so the peers are spared that work.
  const parser = new XMLParser({
    parseTagValue: false,
    trimValues: false,
    processEntities: false,
    ignoreDeclaration: true,
    jPath: false,
  });
  const builder = new XMLBuilder({ processEntities: false });
  const decoders = (
    ours: Buffer | string,
    theirs: () => string,
  ): Record<string, () => Person[]> => ({
    typetape: () => codec.decode(ours),
    txml: () =>
      (
        parse(theirs(), { selfClosingTags: [], keepWhitespace: true }).at(-1) as unknown as Element
      ).children.map(fromTxml),
    "fast-xml-parser": () => parser.parse(theirs()).root.Person.map(fromTexts),
  });
  const build = (): string => builder.build({ root: { Person: value } });
  const readBack = (output: string | Uint8Array): unknown =>
    parser.parse(Buffer.from(output).toString()).root.Person.map(fromTexts);
  const races = {
    ...race(
      "decode bytes",
      decoders(bytes, () => bytes.toString()),
      structuredClone,
      expected,
      settings,
    ),
    ...race(
      "decode text",
      decoders(text, () => text),
      structuredClone,
      expected,
      settings,
    ),
    ...race<Uint8Array>(
      "encode",
      { typetape: () => codec.encode(value), "fast-xml-parser": () => Buffer.from(build()) },
      readBack,
      expected,
      settings,
    ),
    ...race(
      "stringify",
      { typetape: () => codec.stringify(value), "fast-xml-parser": build },
      readBack,
      expected,
      settings,
    ),
  };
  return { races };
}

export const JOBS: Jobs = { rows: compareXml };

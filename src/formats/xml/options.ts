import { ENCODING, INDENT } from "../../codec/engine/text-input.js";
import {
  BOOLEAN,
  CODEC_RULES,
  type CodecOptions,
  oneOf,
  type Rules,
  STRING,
} from "../../codec/options.js";
import { isPlainObject } from "../../types/plain-objects.js";

/** The options of `xml`, beside those of all formats. */
export interface XmlOptions extends CodecOptions {
  /** The name of the root element. Without it any is read, and that of the class or "root" is written. */
  readonly root?: string;
  /** The namespace of the root, and of the elements that name no other. Without it, any will do. */
  readonly namespace?: string;
  /** The prefixes to write, each with its namespace. The root declares them all. */
  readonly prefixes?: Readonly<Record<string, string>>;
  /** The forms, the namespaces and the order of members of .NET's DataContractSerializer. */
  readonly dataContract?: boolean;
  /** Where the root is a list or a map: the name of its items. */
  readonly items?: string;
  /** A map with string keys has them as the names of elements (the default), or has entries as other maps do. */
  readonly maps?: "names" | "entries";
  /** One level of indentation: a number of spaces, or spaces and tabs. Ten at most. */
  readonly indent?: number | string;
  /** `false` leaves out the XML declaration. */
  readonly declaration?: boolean;
  /** The encoding of input bytes that have no byte-order mark. It goes before the declared one. Output is always UTF-8. */
  readonly encoding?: string;
}

export const XML_RULES: Rules<XmlOptions> = {
  ...CODEC_RULES,
  root: STRING,
  namespace: STRING,
  prefixes: [
    "an object of URIs by their prefixes",
    (value: unknown) =>
      isPlainObject(value) && Object.values(value).every((uri) => typeof uri === "string"),
  ],
  dataContract: BOOLEAN,
  items: STRING,
  maps: oneOf("names", "entries"),
  indent: INDENT,
  declaration: BOOLEAN,
  encoding: ENCODING,
};

// Names, namespaces and text, as the type gives them.
import { codePointName } from "../../errors.js";

export const XSI = "http://www.w3.org/2001/XMLSchema-instance";
export const XML = "http://www.w3.org/XML/1998/namespace";
/** That of DataContractSerializer's references. */
export const SERIALIZATION = "http://schemas.microsoft.com/2003/10/Serialization/";
/** That of its collections of built-in types. */
export const ARRAYS = "http://schemas.microsoft.com/2003/10/Serialization/Arrays";
/** That of a model's version. */
export const OWN = "urn:typetape";

const NAME_START =
  "A-Za-z_\\xc0-\\xd6\\xd8-\\xf6\\xf8-\\u02ff\\u0370-\\u037d\\u037f-\\u1fff\\u200c\\u200d\\u2070-\\u218f\\u2c00-\\u2fef\\u3001-\\ud7ff\\uf900-\\ufdcf\\ufdf0-\\ufffd";
const NEEDS_ESCAPE = new RegExp(
  `^[^${NAME_START}]|[^\\u0300-\\u036f${NAME_START}\\d.\\xb7\\u203f\\u2040-]|_(?=x[\\da-fA-F]{4})|^_(?=x_$)`,
  "g",
);

/**
 * Any text as a name, much as .NET's XmlConvert makes it: a code unit that a name cannot hold is `_x0020_`, and
 * so is an underscore that could be taken for the start of that. The empty text is `_x_`.
 */
export function escapeName(text: string): string {
  const hex = (unit: string): string =>
    unit.charCodeAt(0).toString(16).toUpperCase().padStart(4, "0");
  return text.replace(NEEDS_ESCAPE, (unit) => `_x${hex(unit)}_`) || "_x_";
}

const LOCAL_NAME = new RegExp(
  `^[${NAME_START}][\\u0300-\\u036f${NAME_START}\\d.\\xb7\\u203f\\u2040-]*$`,
);

export function isLocalName(text: string): boolean {
  return LOCAL_NAME.test(text);
}

/** .NET gives eight digits to a character beyond the first plane. */
export function unescapeName(name: string): string {
  return name === "_x_"
    ? ""
    : name.replace(/_x((?:000[\da-fA-F]|0010)?[\da-fA-F]{4})_/g, (_, hex: string) =>
        String.fromCodePoint(Number.parseInt(hex, 16)),
      );
}

export const ENTITIES: Readonly<Record<string, string>> = {
  amp: "&",
  lt: "<",
  gt: ">",
  quot: '"',
  apos: "'",
};

/** For text and for attributes alike. */
export function escapeText(text: string): string {
  return text.replace(/[&<>"\t\n\r]/g, (char) => {
    const name = Object.keys(ENTITIES).find((each) => ENTITIES[each] === char);
    return `&${name ?? `#${char.charCodeAt(0)}`};`;
  });
}

/** The first character that XML cannot hold, as `U+0000`; or undefined. */
export function forbiddenCharacter(text: string): string | undefined {
  const [found] = /[^\t\n\r -\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/u.exec(text) ?? [];
  return found && codePointName(found);
}

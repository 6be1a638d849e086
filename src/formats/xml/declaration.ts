// The encoding that a document declares.
import { ENCODING } from "../../codec/engine/text-input.js";
import { quote, SerializationError } from "../../errors.js";
import { textOfUnits } from "../../wasm/code-units.js";

/** A declaration is short, unless it is padded on purpose. */
const LONGEST = 512;
const OPENING = "<?xml";
const QUESTION_MARK = 0x3f;
const GREATER_THAN = 0x3e;

/** The legacy encoding that bytes without a byte-order mark declare; null where more have to be seen. */
export function declaredEncoding(bytes: Uint8Array, isLast: boolean): string | undefined | null {
  if (bytes.length > 1 && bytes[1] !== QUESTION_MARK) return undefined;
  const end = bytes.subarray(0, LONGEST).indexOf(GREATER_THAN);
  const start = textOfUnits(bytes.subarray(0, end < 0 ? LONGEST : end));
  if (
    end < 0 &&
    !isLast &&
    bytes.length < LONGEST &&
    OPENING.startsWith(start.slice(0, OPENING.length))
  )
    return null;
  const [, name] = /^<\?xml\s[^>]*?\sencoding\s*=\s*["']([\w.-]+)["']/.exec(start) ?? [];
  // Bytes that spell the declaration in ASCII are not UTF-16, whatever it says. .NET writes that from a StringWriter.
  if (name === undefined || /^(utf-?(8|16(le|be)?)|unicode)$/i.test(name)) return undefined;
  if (ENCODING[1](name as never)) return name;
  throw new SerializationError(
    {
      code: "encoding",
      expected: "an encoding that TextDecoder has",
      actual: quote(name),
      hint: "The option encoding goes before the declared one",
    },
    [],
    { offset: 0, line: 1, column: 1 },
  );
}

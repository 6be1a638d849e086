// The text of a file as people save it, and the packages that are needed to read it.
import { encodingOf } from "../../codec/engine/text-input.js";
import { UsageError } from "../usage.js";

export function textOf(bytes: Uint8Array, name: string): string {
  try {
    return new TextDecoder(encodingOf(bytes, undefined), { fatal: true }).decode(bytes);
  } catch {
    throw new UsageError(`${name} is neither UTF-8 nor UTF-16; save it as UTF-8`);
  }
}

export async function loadPeer<T>(
  name: string,
  purpose: string,
  load: () => Promise<T>,
): Promise<T> {
  try {
    return await load();
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== "ERR_MODULE_NOT_FOUND") throw error;
    throw new UsageError(
      `Reading ${purpose} needs the package ${name}: npm install --save-dev ${name}`,
    );
  }
}

// What the core takes from node:buffer.
export { Buffer } from "buffer/";

/** As in V8. Other engines allow longer strings. */
export const constants = { MAX_STRING_LENGTH: 2 ** 29 - 24 };

export function isUtf8(bytes: Uint8Array<ArrayBuffer>): boolean {
  try {
    new TextDecoder("utf-8", { fatal: true }).decode(bytes);
    return true;
  } catch {
    return false;
  }
}

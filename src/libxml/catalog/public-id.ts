const URN_PREFIX = /^urn:publicid:/i;
const TRANSCRIPTIONS: Record<string, string> = { "+": " ", ":": "//", ";": "::" };

export const isPublicIdUrn = (identifier: string): boolean => URN_PREFIX.test(identifier);

/** The form in which public identifiers are compared: a URN unwrapped (RFC 3151), whitespace squeezed. */
export function normalizePublicId(identifier: string): string {
  const plain = isPublicIdUrn(identifier)
    ? identifier
        .replace(URN_PREFIX, "")
        .replace(/[+:;]|%(2[357BF]|3[ABF])/gi, (code) => TRANSCRIPTIONS[code] ?? decodeURIComponent(code))
    : identifier;
  return plain.replace(/[ \t\r\n]+/g, " ").replace(/^ | $/g, "");
}

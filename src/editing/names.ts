// The grammar of names in XML 1.0 (section 2.3) and in Namespaces in XML, and of URIs in RFC 3986.

const NAME_START =
  "A-Z_a-z\\xc0-\\xd6\\xd8-\\xf6\\xf8-\\u02ff\\u0370-\\u037d\\u037f-\\u1fff\\u200c-\\u200d\\u2070-\\u218f" +
  "\\u2c00-\\u2fef\\u3001-\\ud7ff\\uf900-\\ufdcf\\ufdf0-\\ufffd\\u{10000}-\\u{effff}";
const PLAIN_NAME = new RegExp(
  `^[${NAME_START}][\\u0300-\\u036f${NAME_START}\\-.0-9\\xb7\\u203f\\u2040]*$`,
  "u",
);

/** Whether this is a name without a colon, as those of entities and instructions must be. */
export const isPlainName = (name: string): boolean => PLAIN_NAME.test(name);

/** Whether this is a name with at most one prefix, as those of elements and attributes must be. */
export function isQualifiedName(name: string): boolean {
  const parts = name.split(":");
  return parts.length <= 2 && parts.every(isPlainName);
}

/** Any number of the characters that every part of a URI may hold, or of these `others`. */
const part = (others: string): string => `(?:[\\w\\-.~!$&'()*+,;=${others}]|%[\\da-f]{2})*`;
/** Without a scheme, the first segment of the path must have no colon. */
const SCHEME = "(?:[a-z][a-z\\d+.-]*:|(?![^/?#]*:))";
const AUTHORITY = `(?://(?:${part(":")}@)?(?:\\[[\\w:.]+\\]|${part("")})(?::\\d+)?(?=[/?#]|$)|(?!//))`;
const URI_REFERENCE = new RegExp(`^${SCHEME}${AUTHORITY}${part(":@/?")}(?:#${part(":@/?")})?$`, "i");

export const isUriReference = (text: string): boolean => URI_REFERENCE.test(text);

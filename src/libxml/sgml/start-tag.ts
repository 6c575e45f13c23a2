import { excerpt } from "../../core/text/printable";
import type { AttributeType, SgmlDtd } from "./dtd";
import { type SgmlEntities, GENERAL_REFERENCE } from "./entities";
import { BLANKS, type SgmlInput } from "./input";
import type { StartTag } from "./xml-writer";

/** SGML allows only name characters without quotes, but authors write paths and URLs that way too. */
const UNQUOTED = /[^ \t\n<>"']+?(?=[ \t\n<>"']|\/>|$)/y;
const ATTRIBUTE_NAME = /((?:xml:)?[a-z][\w.-]*)[ \t\n]*=[ \t\n]*/iy;

const choiceOf = (type: AttributeType | undefined, value: string): string | undefined =>
  type?.choices?.find((choice) => choice.toLowerCase() === value.toLowerCase());

/** Case does not count in SGML's names, and does in XML's, so an ID and the links to it get one spelling. */
function normalize(type: AttributeType | undefined, value: string): string {
  if (!type?.isNames) return value;
  const names = value.trim().replace(/ +/g, " ");
  return choiceOf(type, names) ?? names.toLowerCase();
}

/** Reads on from a start tag's name. */
export function readStartTag(name: string, input: SgmlInput, entities: SgmlEntities, dtd: SgmlDtd): StartTag {
  const types = dtd.attributes.get(name) ?? new Map<string, AttributeType>();
  const attributes = new Map<string, string>();
  for (;;) {
    input.take(BLANKS);
    // The next tag's "<" may stand in for this one's ">".
    const end = input.take(/\/?>|\/|(?=<)/y)?.[0];
    if (end !== undefined) {
      const isEmpty =
        end === "/>" ||
        dtd.elements.get(name)?.content === "empty" ||
        [...attributes.keys()].some((key) => types.get(key)?.empties);
      return { name, attributes, isEmpty, endsAtSlash: end === "/" };
    }
    let key = input.take(ATTRIBUTE_NAME)?.[1].toLowerCase();
    const value = key ? (input.literal() ?? input.take(UNQUOTED)?.[0]) : input.take(/[\w.-]+/y)?.[0];
    if (value === undefined) {
      throw input.fault(
        key ? `the attribute ${key} has no value` : `the start tag of ${name} has no closing >`,
      );
    }
    key ??= [...types].find(([, type]) => choiceOf(type, value))?.[0];
    if (!key) throw input.fault(`"${excerpt(value)}" is not the value of any attribute of ${name}`);
    if (attributes.has(key)) throw input.fault(`the attribute ${key} is given twice`);
    const text = entities.expand(value, GENERAL_REFERENCE, (plain) => plain.replace(/[\t\n]/g, " "));
    attributes.set(key, normalize(types.get(key), text));
  }
}

import type { ElementOptions } from "../../select/element-options";
import { attributeValue } from "../../syntax/references";
import { TagSpans, writtenAttribute } from "../../syntax/tag";
import type { TokenTree } from "../../syntax/tree";
import { Char } from "../../text/characters";
import type { Cursor } from "./cursor";

const before = new TagSpans();
const after = new TagSpans();

/** Takes a tag whose lines may have moved, other than those inside its values. */
export function takeMovedTag(tree: TokenTree, token: number, cursor: Cursor, trims: boolean): boolean {
  const { attributes, count, start, end } = before.read(tree.masked, tree.start(token), tree.end(token));
  let at = start;
  for (const { value, end: valueEnd } of attributes.slice(0, count)) {
    if (!cursor.takeLines(at, value, false, trims) || !cursor.takeBytes(value, valueEnd)) return false;
    at = valueEnd;
  }
  return cursor.takeLines(at, end, false, trims);
}

/** Takes a tag with the same name and attributes. Returns whether it closes itself, or undefined if there is none. */
export function takeRestyledTag(
  tree: TokenTree,
  token: number,
  cursor: Cursor,
  options: ElementOptions,
): boolean | undefined {
  const { result, at } = cursor;
  before.read(tree.bytes, tree.start(token), tree.end(token));
  after.read(result, at, result.length);
  const isTag = result[at] === Char.LessThan && result[after.end - 1] === Char.GreaterThan;
  const hasName =
    isTag &&
    after.nameEnd - at === before.nameEnd - before.start &&
    cursor.takeBytes(before.start, before.nameEnd);
  if (!hasName || before.count !== after.count) return undefined;
  if (
    !hasSameAttributes(cursor) &&
    meaningOf(before, tree.bytes, tree, options) !== meaningOf(after, result, tree, options)
  )
    return undefined;
  cursor.at = after.end;
  return after.closesItself;
}

function hasSameAttributes(cursor: Cursor): boolean {
  for (let i = 0; i < before.count; i++) {
    const { name, end } = before.attributes[i];
    cursor.at = after.attributes[i].name;
    if (!cursor.takeBytes(name, end) || cursor.at !== after.attributes[i].end) return false;
  }
  return true;
}

/** A tag's parsed attributes, less the values that a formatter was asked to rewrite. */
function meaningOf(
  spans: TagSpans,
  bytes: Buffer,
  { charset, language }: TokenTree,
  options: ElementOptions,
): string {
  const { formatAttribute, attributeCommand, schemaLocation } = options;
  const attributes = spans.attributes.slice(0, spans.count).map((span) => {
    const { name, value } = writtenAttribute(span, (start, end) => bytes.toString(charset, start, end));
    if (formatAttribute || attributeCommand.some(([target]) => target.toLowerCase() === name.toLowerCase()))
      return name;
    const isList = schemaLocation === "pairs" && name.endsWith(":schemaLocation");
    return `${name}=${attributeValue(isList ? value.trim().replace(/[ \t\r\n]+/g, " ") : value, language)}`;
  });
  return JSON.stringify(attributes.sort());
}

// Template code in XML text, in which some whitespace is content. HTML has a reader of its own in `html/code.ts`.
import { Char, skipWhitespace } from "../text/characters";
import { Flag, Kind, type TokenTree } from "./tree";

export enum CodeKind {
  /** `${ }` or `#{ }`. Outside its strings it is wrapped like any text. */
  Expression,
  /** `{{ }}` or `{% %}`, in which no line break may be added or removed. */
  Tag,
  /** A quoted string in either, in which every byte matters. */
  String,
}

export interface CodePart {
  readonly kind: CodeKind;
  readonly start: number;
  readonly end: number;
}

const OPENER = /\{\{|\{%|[$#]\{(?![{%])/g;
/** A brace or a string. A quote that follows a letter is an apostrophe, and the limit keeps the time linear. */
const BRACE_OR_STRING = /[{}]|(?<!\w)(["']|&quot;|&apos;)(?:\\[^]|[^\\]){0,2000}?\1/g;
const NONE: readonly CodePart[] = [];

/** The code in a range of text, in order. No two parts overlap: a string splits the code around it. */
export function codeIn(bytes: Buffer, start: number, end: number): readonly CodePart[] {
  let brace = start;
  while (brace < end && bytes[brace] !== Char.LeftBrace) brace++;
  if (brace === end) return NONE;
  const text = bytes.toString("latin1", start, end);
  const lastCloser = new Map(["}}", "%}", "}"].map((closer) => [closer, text.lastIndexOf(closer)]));
  const parts: CodePart[] = [];
  OPENER.lastIndex = 0;
  for (let opener; (opener = OPENER.exec(text));) {
    const closer = opener[0] === "{{" ? "}}" : opener[0] === "{%" ? "%}" : "}";
    if (lastCloser.get(closer)! < OPENER.lastIndex) continue;
    const add = (kind: CodeKind, from: number, to: number): number =>
      parts.push({ kind, start: start + from, end: start + to });
    OPENER.lastIndex = readCode(text, opener.index, closer, add);
  }
  return parts;
}

export const stringsIn = (bytes: Buffer, start: number, end: number): CodePart[] =>
  codeIn(bytes, start, end).filter(({ kind }) => kind === CodeKind.String);

/** Whether a token is template code and nothing else, in XML or in HTML. */
export function isTemplateCode(tree: TokenTree, token: number): boolean {
  const { bytes } = tree;
  const kind = tree.kind(token);
  const start = tree.start(token);
  if (kind === Kind.Unparsed) return tree.has(token, Flag.Code);
  if (kind !== Kind.Text || bytes[skipWhitespace(bytes, start)] !== Char.LeftBrace) return false;
  let at = start;
  const end = tree.end(token);
  for (const part of codeIn(bytes, start, end)) {
    if (part.kind === CodeKind.Expression || skipWhitespace(bytes, at, part.start) < part.start) return false;
    at = part.end;
  }
  return skipWhitespace(bytes, at, end) === end;
}

/** Reports the parts of the code whose opener is at `from`, and returns where it ends. */
function readCode(
  text: string,
  from: number,
  closer: string,
  add: (kind: CodeKind, from: number, to: number) => void,
): number {
  const kind = closer === "}" ? CodeKind.Expression : CodeKind.Tag;
  const body = (BRACE_OR_STRING.lastIndex = from + 2);
  let end = text.length;
  for (let found, depth = 0; (found = BRACE_OR_STRING.exec(text));) {
    const after = BRACE_OR_STRING.lastIndex;
    if (found[1]) {
      add(kind, from, found.index);
      add(CodeKind.String, found.index, (from = after));
    } else if (found[0] === "{") {
      depth++;
    } else if (kind === CodeKind.Tag ? after - 2 >= body && text.endsWith(closer, after) : depth-- === 0) {
      end = after;
      break;
    }
  }
  add(kind, from, end);
  return end;
}

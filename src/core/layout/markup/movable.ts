// HTML content that is copied, but whose lines can move with their tag because nothing reads their indent.
import { readTag } from "../../syntax/tag";
import { Flag, Kind, type TokenTree } from "../../syntax/tree";
import { isSafeToIndent } from "./code-indent";
import { NO_SHIFT, type Shift, type Shifter } from "../shift";

const CODE_TYPES =
  /^\s*(|module|importmap|text\/css|(text|application)\/(x-)?(java|ecma)script|application\/(\w+\+)?json)\s*$/i;
/** Whitespace in these is drawn, or is HTML's again. */
const DRAWN = /^(text|textarea|foreignobject|annotation-xml|m[inos]|mtext)$/;

const hashedPages = new WeakMap<TokenTree, boolean>();

/** A content security policy may allow a script or a style by the hash of its bytes. */
function namesHashes(tree: TokenTree): boolean {
  if (!hashedPages.has(tree))
    hashedPages.set(
      tree,
      ["'", "&#39;", "&#x27;"].some((quote) =>
        ["sha256-", "sha384-", "sha512-"].some((hash) => tree.bytes.includes(quote + hash)),
      ),
    );
  return hashedPages.get(tree)!;
}

function isMovableCode(tree: TokenTree, element: number): boolean {
  const name = tree.name(element);
  if ((name !== "script" && name !== "style") || tree.has(element, Flag.Code)) return false;
  const type = readTag(tree, element).attributes.find((each) => each.name.toLowerCase() === "type");
  const code = tree.slice(tree.end(element), tree.start(tree.last(element)));
  return CODE_TYPES.test(type?.value ?? "") && isSafeToIndent(code) && !namesHashes(tree);
}

export function mayMoveContent(tree: TokenTree, element: number): boolean {
  return (
    tree.language === "html" &&
    tree.kind(element) === Kind.StartTag &&
    /^(script|style|svg|math)$/.test(tree.name(element))
  );
}

/** Whether any of a verbatim element's lines move with its start tag. */
export const contentCanMove = (tree: TokenTree, element: number): boolean =>
  mayMoveContent(tree, element) && (!tree.has(element, Flag.RawText) || isMovableCode(tree, element));

/** Copies an element's content, moving the lines that are safe to move. */
export function moveContent(tree: TokenTree, element: number, shifter: Shifter, shift: Shift): void {
  const end = tree.endTag(element);
  /** Returns the token at which to go on. */
  const enter = (parent: number): number => {
    const isLeaf = tree.has(parent, Flag.HoldsText | Flag.RawText) || DRAWN.test(tree.name(parent));
    if (!isLeaf) return parent + 1;
    const last = tree.endTag(parent);
    shifter.copy(tree.end(parent), tree.start(last), isMovableCode(tree, parent) ? shift : NO_SHIFT);
    return last;
  };
  for (let token = enter(element); token < end;) {
    const own = tree.has(token, Flag.Code) ? NO_SHIFT : shift;
    if (tree.isElement(token)) shifter.copyTag(token, own);
    else shifter.copy(tree.start(token), tree.end(token), own);
    token = tree.kind(token) === Kind.StartTag ? enter(token) : token + 1;
  }
}

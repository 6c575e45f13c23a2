import type { ElementOptions } from "../select/element-options";
import type { OptionsByElement } from "../select/compiled-config";
import { attributeValue } from "../syntax/references";
import { readTag } from "../syntax/tag";
import { Kind, type TokenTree } from "../syntax/tree";
import { sameBytes, viewOf } from "../text/bytes";
import { isWhitespace, skipWhitespace, trimWhitespace } from "../text/characters";

/** Compares the input's tokens with those read back from the result. It shares nothing with the layout. */
class Comparison {
  private readonly input: TokenTree;
  private readonly inputView: DataView;
  private readonly resultView: DataView;

  constructor(
    private readonly selection: OptionsByElement,
    private readonly result: TokenTree,
  ) {
    this.input = selection.nodes.tree;
    this.inputView = viewOf(this.input.bytes);
    this.resultView = viewOf(result.bytes);
  }

  firstMismatch(): number | undefined {
    const { input, result } = this;
    // Both end in the document's end tag, so if one runs out first, the kinds differ there.
    for (let a = 1, b = 1; a < input.count; a++, b++) {
      while (input.kind(a) === Kind.Blank) a++;
      while (result.kind(b) === Kind.Blank) b++;
      if (input.isElement(a)) {
        const options = this.selection.of(a);
        if (!result.isElement(b) || !(this.sameSource(a, b) || this.sameTag(a, b, options))) return a;
        if (input.kind(a) === result.kind(b) && !options.rewritesText) continue;
        const isReplaced = options.rewritesText && holdsOnlyText(input, a) && holdsOnlyText(result, b);
        if (isReplaced || (options.emptyElement !== "keep" && isEmpty(input, a) && isEmpty(result, b))) {
          a = input.last(a);
          b = result.last(b);
        } else if (input.kind(a) !== result.kind(b)) {
          return a;
        }
      } else if (input.kind(a) !== result.kind(b)) {
        return a;
      } else if (!this.sameSource(a, b) && !(input.kind(a) === Kind.Text && this.sameWords(a, b))) {
        return a;
      }
    }
    return undefined;
  }

  private sameSource(a: number, b: number): boolean {
    const { input, result } = this;
    const length = input.end(a) - input.start(a);
    if (length !== result.end(b) - result.start(b)) return false;
    return sameBytes(this.inputView, input.start(a), this.resultView, result.start(b), length);
  }

  private sameWords(a: number, b: number): boolean {
    const { input, result } = this;
    let i = skipWhitespace(input.bytes, input.start(a));
    let j = skipWhitespace(result.bytes, result.start(b));
    const inputEnd = trimWhitespace(input.bytes, i, input.end(a));
    const resultEnd = trimWhitespace(result.bytes, j, result.end(b));
    while (i < inputEnd && j < resultEnd) {
      if (isWhitespace(input.bytes[i]) && isWhitespace(result.bytes[j])) {
        i = skipWhitespace(input.bytes, i);
        j = skipWhitespace(result.bytes, j);
      } else if (input.bytes[i++] !== result.bytes[j++]) {
        return false;
      }
    }
    return i === inputEnd && j === resultEnd;
  }

  private sameTag(a: number, b: number, options: ElementOptions): boolean {
    return (
      options.rewritesTags && meaningOfTag(this.input, a, options) === meaningOfTag(this.result, b, options)
    );
  }
}

/** A tag's name and parsed attributes, less the values that a formatter was asked to rewrite. */
function meaningOfTag(
  tree: TokenTree,
  token: number,
  { formatAttribute, attributeCommand }: ElementOptions,
): string {
  const tag = readTag(tree, token);
  const isRewritten = (name: string): boolean =>
    Boolean(formatAttribute) ||
    attributeCommand.some(([target]) => target.toLowerCase() === name.toLowerCase());
  const attributes = tag.attributes.map(({ name, value }) =>
    isRewritten(name) ? name : `${name}=${attributeValue(value, tree.language)}`,
  );
  return JSON.stringify([tag.name, attributes.sort()]);
}

function holdsOnlyText(tree: TokenTree, element: number): boolean {
  for (const child of tree.children(element))
    if (!tree.isText(child) && tree.kind(child) !== Kind.CData) return false;
  return tree.kind(element) === Kind.StartTag;
}

function isEmpty(tree: TokenTree, element: number): boolean {
  for (const child of tree.children(element)) if (tree.kind(child) !== Kind.Blank) return false;
  return true;
}

/** The first token of the input whose markup or words the result does not keep, if there is one. */
export function firstMismatch(selection: OptionsByElement, result: TokenTree): number | undefined {
  return new Comparison(selection, result).firstMismatch();
}

import type { ElementOptions } from "../../select/element-options";
import type { OptionsByElement } from "../../select/options-by-element";
import { skipName } from "../../syntax/names";
import { Flag, Kind, type TokenTree } from "../../syntax/tree";
import { Char, findLineEnd } from "../../text/characters";
import { carryContent, mayBeCarried } from "./movable";
import { Embedded } from "./embedded";
import { Previous } from "../content/content";
import type { Output } from "../output";
import type { Roles } from "../roles";
import { NO_SHIFT, type Shift } from "../shift";
import type { LayoutState } from "../state";
import { TagWriter } from "./tags";

/** In place of the next token: only the start tag was written, and the content is left to the caller. */
export const ENTERED = 0;

/** Writes tags, comments and copied content once the whitespace before them is decided. */
export class NodeWriter {
  private readonly tree: TokenTree;
  private readonly out: Output;
  private readonly embedded: Embedded;
  private readonly tags: TagWriter;

  constructor(
    private readonly options: OptionsByElement,
    private readonly roles: Roles,
    private readonly state: LayoutState,
  ) {
    this.tree = options.tree;
    this.out = state.out;
    this.embedded = new Embedded(
      options.nodes,
      state.out,
      state.lines,
      state.settings.runCommand,
      state.settings.encoding,
    );
    this.tags = new TagWriter(options.nodes, state, this.embedded);
  }

  /** Whether an element's start tag and content are written with nothing moved or rewritten. */
  isOrdinary(token: number, options: ElementOptions): boolean {
    const { tree } = this;
    if (!options.isOrdinary || this.state.frame.shift !== undefined) return false;
    if (!options.rewritesTags) return !tree.has(token, Flag.Irregular) || options.shiftLines === "no";
    const last = tree.last(token);
    if (tree.has(token, Flag.Irregular) || tree.has(last, Flag.Irregular)) return false;
    return last > token || options.selfCloseSpace === "keep";
  }

  /** Returns the token after an ordinary element if all of it was written, or else `ENTERED`. */
  ordinary(token: number, options: ElementOptions, isApart: boolean): number {
    const { tree, roles } = this;
    const last = tree.last(token);
    if (last === token || (isApart && roles.isPlainValue(token, options))) {
      this.out.copy(tree.start(token), tree.end(last));
      return last + 1;
    }
    if (roles.keepsContent(token, options)) return this.copyRest(token, token);
    this.out.copyToken(token);
    return ENTERED;
  }

  /** As `ordinary`, for any element. `shift` is that of its first line, if the caller has needed to know. */
  element(
    token: number,
    options: ElementOptions,
    indent: number,
    isApart: boolean,
    keepsLines: boolean,
    shift?: Shift,
  ): number {
    const { tree, roles, state } = this;
    const keepsContent = roles.keepsContent(token, options);
    const isCarried = keepsContent && options.shiftLines !== "no" && mayBeCarried(tree, token);
    const last = tree.last(token);
    if (isCarried) shift ??= this.shiftOf(token, options, last);
    if (this.startTag(token, options, indent, isApart, !keepsContent && !keepsLines, shift) || last === token)
      return last + 1;
    if (
      options.rewritesText &&
      !tree.has(token, Flag.Code) &&
      this.embedded.writeText(token, options, indent, isApart && !keepsContent)
    )
      return this.copyRest(token, last);
    if (!keepsContent) return ENTERED;
    if (!isCarried || shift === NO_SHIFT) return this.copyRest(token, token + 1);
    carryContent(tree, token, state.shifter, shift!);
    return this.copyRest(token, last);
  }

  endTag(token: number): void {
    const { tree, out } = this;
    const start = tree.start(token);
    const end = tree.end(token);
    if (!tree.has(token, Flag.Irregular) || tree.has(token, Flag.Code) || start === end)
      return out.copy(start, end);
    const options = this.options.of(token);
    const nameEnd = skipName(tree.bytes, start + 2);
    if (options.tidiesEndTag && /^[ \t\r\n]*>$/.test(tree.slice(nameEnd, end))) {
      out.copy(start, nameEnd);
      out.byte(Char.GreaterThan);
    } else {
      this.state.shifter.copy(
        start,
        end,
        tree.language === "xml" || !/["']/.test(tree.source(token))
          ? this.markupShift(token, options)
          : NO_SHIFT,
      );
    }
  }

  /** Writes a node that is neither text nor an element, and returns the next token. */
  other(token: number, leaves: Previous): number {
    const { tree, state } = this;
    state.previous = leaves;
    if (tree.kind(token) !== Kind.Comment || tree.switchOf(token) === "off")
      return this.copyRest(token, token);
    state.shifter.copy(tree.start(token), tree.end(token), this.markupShift(token, state.frame.block));
    return token + 1;
  }

  /** Copies a node from one of its tokens on, as far as the window goes. Returns the next token. */
  copyRest(node: number, from: number): number {
    const { tree, out, state } = this;
    const last = tree.last(node);
    if (last >= tree.limit) {
      const limit = Math.max(from, tree.limit);
      out.copy(tree.start(from), tree.start(limit));
      state.unfinished = tree.offsetOf(node);
      return limit;
    }
    const mayTidy = tree.kind(node) === Kind.StartTag && this.options.of(node).tidiesEndTag;
    out.copy(tree.start(from), mayTidy ? tree.start(last) : tree.end(last));
    if (mayTidy) this.endTag(last);
    if (tree.kind(node) === Kind.Comment && tree.isOffToTheEnd(node)) state.previous = Previous.OffToTheEnd;
    state.unfinished = undefined;
    return last + 1;
  }

  /** How far the line has moved on which a node is about to be written. The node's first line ends by `last`. */
  shiftOf(token: number, options: ElementOptions, last = token): Shift {
    const { frame, shifter } = this.state;
    if (frame.copied && frame.shift) return frame.shift;
    return shifter.of(this.tree.start(token), this.tree.end(last), options.rewritesTags);
  }

  private markupShift(token: number, options: ElementOptions): Shift {
    const { tree } = this;
    if ((options.shiftLines === "no" && !this.state.frame.shift) || tree.has(token, Flag.Code))
      return NO_SHIFT;
    const end = tree.end(token);
    return findLineEnd(tree.bytes, tree.start(token), end) < end ? this.shiftOf(token, options) : NO_SHIFT;
  }

  /** Returns true if that was the whole element. */
  private startTag(
    token: number,
    options: ElementOptions,
    indent: number,
    isApart: boolean,
    isLaidOut: boolean,
    shift?: Shift,
  ): boolean {
    const { tree, tags } = this;
    const { frame, quirks, shifter } = this.state;
    const around = isApart ? undefined : frame.block;
    const isCode = tree.has(token, Flag.Code);
    const isRestyled = options.rewritesTags && !isCode && !tags.leavesAlone(token, options, indent, around);
    const keepsGaps = tree.has(token, Flag.Irregular) && !isCode && options.attributeWrap === "keep";
    const own =
      keepsGaps && (options.shiftLines !== "no" || frame.shift)
        ? (shift ?? this.markupShift(token, options))
        : NO_SHIFT;
    if (!isRestyled) {
      shifter.copyTag(token, own);
      return false;
    }
    const dropsBlank = isApart
      ? quirks.partsWords || options.normalize === "yes"
      : quirks.partsWords && !frame.normalized && !frame.copied;
    return tags.write(token, options, indent, around, dropsBlank && isLaidOut, own);
  }
}

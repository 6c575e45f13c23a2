// Decides whether a program wrote a file's lines, so that `line-breaks = open` should add more.
import type { LineCounts } from "../layout/kept/habits";
import { DOCUMENT, Flag, Kind, type TokenTree } from "../syntax/tree";
import { isLineEnd, isWhitespace } from "../text/characters";
import { isContinuation } from "../text/position";
import type { Reading } from "./reading";

/** In characters, without the indent. */
const LONGEST_WRITTEN_LINE = 120;

/**
 * A file is minified if most of the elements in data share a line, and either some line is long or the root is all
 * on one. `joinsTags` says that the config may join the lines of a tag, which must not change the answer.
 */
export function isMinified(
  reading: Reading,
  { ownLine, sharedLine }: LineCounts,
  joinsTags: boolean,
): boolean {
  if (sharedLine <= ownLine || reading.head().isTemplate) return false;
  const lines = new LineSurvey(joinsTags);
  for (const tree of reading.windows())
    for (let token = tree.first; token < tree.limit; token++) lines.add(tree, token);
  return lines.sharedLead >= 0 && (lines.hasLongLine || !lines.rootSpansLines);
}

class LineSurvey {
  hasLongLine = false;
  /** In a fragment, this goes from the first element to the last. */
  rootSpansLines = false;
  /**
   * How many more of the elements outside text share a line than begin one. This count needs no vocabulary, and it
   * must agree with the one that does, since `isAlreadyIndented` has no other to go by.
   */
  sharedLead = 0;
  private length = 0;
  private depthInText = 0;
  private hasBegun = false;
  private hasLineEnded = false;

  constructor(private readonly joinsTags: boolean) {}

  add(tree: TokenTree, token: number): void {
    const kind = tree.kind(token);
    const isElement = tree.isElement(token);
    const isTag =
      isElement || (kind === Kind.EndTag && tree.startTag(token) > DOCUMENT && !tree.isOmitted(token));
    if (isElement && this.depthInText === 0)
      this.sharedLead += tree.beginsLine(token) || (!this.hasBegun && tree.offsetOf(token) === 0) ? -1 : 1;
    if (kind === Kind.StartTag && (this.depthInText > 0 || tree.has(token, Flag.HoldsText)))
      this.depthInText++;
    else if (kind === Kind.EndTag && this.depthInText > 0) this.depthInText--;

    this.hasBegun ||= isTag;
    if (!this.hasLongLine)
      this.measure(tree.bytes, tree.start(token), tree.end(token), isTag && this.joinsTags);
    this.rootSpansLines ||= isTag && this.hasLineEnded;
  }

  private measure(bytes: Buffer, start: number, end: number, isJoined: boolean): void {
    for (let at = start; at < end; at++) {
      const byte = bytes[at];
      if (isLineEnd(byte) && !isJoined) {
        this.length = 0;
        this.hasLineEnded ||= this.hasBegun;
      } else if (isWhitespace(byte)) {
        if (this.length > 0 && !(isJoined && isWhitespace(bytes[at - 1]))) this.length++;
      } else if (!isContinuation(byte) && ++this.length > LONGEST_WRITTEN_LINE) {
        this.hasLongLine = true;
      }
    }
  }
}

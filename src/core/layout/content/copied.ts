import { Kind } from "../../syntax/tree";
import type { Shift } from "../shift";
import { Content, Prose, Sibling, type Opening } from "./content";

/**
 * Content that keeps its whitespace, such as a value of several lines or the `sub` in `H<sub>2</sub>O`. Its tags
 * may still be restyled, and all its lines may move sideways together.
 */
export class Copied extends Content {
  /** Without a `shift` its text stays, but each tag and comment in it may move with the line that it starts on. */
  constructor(opening: Opening, shift: Shift | undefined) {
    super(opening, opening.parent?.block ?? opening.own, Prose.ByText);
    this.shift = shift;
  }

  write(token: number): number {
    const { formatter } = this;
    const { tree, options, shifter, markup } = formatter;
    while (formatter.goesOn(this, token)) {
      const kind = tree.kind(token);
      if (kind <= Kind.Text) shifter.copyText(token++, this.shift);
      else if (kind === Kind.EndTag) return formatter.close(token);
      else if (kind <= Kind.EmptyTag)
        token = formatter.open(token, options.of(token), Sibling.Word, this.indent);
      else token = markup.otherNode(token, Sibling.Word);
    }
    return token;
  }
}

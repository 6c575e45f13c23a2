/** Whitespace as a document has it, which is less than JavaScript's `\s`. */
const isSpace = (character: string): boolean => " \t\r\n".includes(character);

export function trimEnd(text: string): string {
  let end = text.length;
  while (end > 0 && isSpace(text[end - 1])) end--;
  return text.slice(0, end);
}

/**
 * Collects the output. While the input pauses, something unfinished can be shown early. It is written again once it
 * is whole, and then the characters that the reader has seen are left out.
 *
 *     preview("<item")   write("\n<item id='1'>")   gives   <item id='1'>
 */
export class Screen {
  private parts: string[] = [];
  private lastCharacter = "\n";
  /** How many of the next characters have been shown, not counting whitespace. */
  private shown = 0;

  constructor(private readonly print: (text: string) => void) {}

  get isAtLineStart(): boolean {
    return this.lastCharacter === "\n";
  }

  write(text: string): void {
    let at = 0;
    for (; this.shown > 0 && at < text.length; at++) if (!isSpace(text[at])) this.shown--;
    if (at === text.length) return;
    this.parts.push(text.slice(at));
    this.lastCharacter = text[text.length - 1];
  }

  preview(text: string): void {
    let count = 0;
    for (let at = 0; at < text.length; at++) if (!isSpace(text[at])) count++;
    this.write(trimEnd(text));
    this.shown += count;
  }

  endLine(): void {
    if (!this.isAtLineStart) this.write("\n");
  }

  flush(): void {
    if (this.parts.length > 0) this.print(this.parts.join(""));
    this.parts = [];
  }
}

import { declarationsOf, entitiesIn } from "../core/syntax/dtd/doctype";
import { DOCUMENT, Flag, Kind, type Language, type TokenTree } from "../core/syntax/tree";
import { firstLineEnding } from "../core/text/characters";
import { canEncode, declaredEncoding, isAsciiName, type Encoding } from "../core/text/encoding";

const DEFAULT_UNIT = "  ";

/** The spaces and tabs that end `text`, if a line end comes just before them. */
export function indentAtEnd(text: string): string | undefined {
  let at = text.length;
  while (text[at - 1] === " " || text[at - 1] === "\t") at--;
  return text[at - 1] === "\n" || text[at - 1] === "\r" ? text.slice(at) : undefined;
}

function once<T>(compute: (key: string) => T): (key: string) => T {
  const known = new Map<string, T>();
  return (key) => (known.has(key) ? known : known.set(key, compute(key))).get(key)!;
}

/** The document as it was read, and the habits and limits that new text must follow. */
export class Original {
  readonly language: Language;
  readonly ending: string;
  readonly entities: ReadonlyMap<string, string | undefined>;
  /** False for a fragment, and for HTML. */
  readonly hasOneRoot: boolean;
  /** Counts the edits to namespace declarations, each of which outdates every known scope. */
  namespaceEdits = 0;
  private readonly mayDeclareMore: boolean;
  private readonly isAsciiOnly: boolean;
  private step?: string | null;

  constructor(
    readonly tree: TokenTree,
    /** What it will be written in. A string may declare one that is not supported. */
    private readonly encoding?: Encoding,
  ) {
    const declared = declarationsOf(tree);
    const content = [...tree.children(DOCUMENT)].filter((token) => tree.isElement(token));
    this.hasOneRoot = tree.language === "xml" && content.length === 1 && !tree.has(DOCUMENT, Flag.HoldsText);
    this.language = tree.language;
    this.ending = firstLineEnding(tree.bytes) ?? "\n";
    this.entities = entitiesIn(declared);
    this.mayDeclareMore = declared.some(
      (words) => words[0].startsWith("%") || (words[0] === "<!DOCTYPE" && words.length > 2),
    );
    this.isAsciiOnly = tree.charset !== "utf8" || isAsciiName(declaredEncoding(tree.bytes) ?? "");
  }

  foldName(name: string): string {
    return this.tree.foldName(name);
  }

  /** A file that is included in another uses entities that it does not declare. */
  readonly knowsEntity = once(
    (name): boolean =>
      this.entities.has(name) || this.mayDeclareMore || this.tree.bytes.includes(`&${name};`),
  );

  /** Whether a character beyond ASCII can be written as itself. */
  readonly canWrite = once(
    (character): boolean => !this.isAsciiOnly && (!this.encoding || canEncode(character, this.encoding)),
  );

  /** Whether any element starts a line inside another. */
  get hasLines(): boolean {
    return this.firstStep() !== null;
  }

  /** One level of indent. */
  get unit(): string {
    return this.firstStep() ?? DEFAULT_UNIT;
  }

  /** The first step from a parent's line to a child's: empty if all are flush, null if there is none. */
  private firstStep(): string | null {
    if (this.step !== undefined) return this.step;
    const { tree } = this;
    const indentOf = (token: number): string | undefined =>
      tree.kind(token - 1) === Kind.Blank ? indentAtEnd(tree.source(token - 1)) : undefined;
    this.step = null;
    for (let parent = 1; parent < tree.count - 3 && !this.step; parent++) {
      if (tree.kind(parent) !== Kind.StartTag || tree.kind(parent + 2) === Kind.EndTag) continue;
      const inner = indentOf(parent + 2);
      if (inner === undefined) continue;
      const outer = indentOf(parent) ?? "";
      if (inner.startsWith(outer)) this.step = inner.slice(outer.length);
    }
    return this.step;
  }
}

import type { OptionKey } from "./options";

/** What each option does, in Markdown, for editors to show. */
export const DESCRIPTIONS: Readonly<Record<OptionKey, string>> = {
  format:
    "A `block` is laid out. An `inline` is part of the nearest block's text. The content of a `verbatim` element " +
    "is copied. A `literal` is part of the running text, with its content copied.",
  entryBreak: "The number of newlines after the start tag. In `*DOCUMENT` the default is 0.",
  elementBreak: "The number of newlines between children.",
  exitBreak: "The number of newlines before the end tag.",
  subindent: "How much further the children are indented. In `*DOCUMENT` the default is 0.",
  normalize: "`yes` squeezes, trims and wraps the element's text. `collapse` only squeezes it.",
  wrapLength: "The longest line of normalized text, in display columns with the indent. 0 is no limit.",

  wrapType: "Where normalized text breaks: at `wrap-length`, after each sentence, or nowhere.",
  wrapMeasure:
    "`line` also counts the tags that share the line with the text, and sees newlines inside tags.",
  doubleSpace: "Keep two spaces after a sentence. A line break there counts as two.",
  blankLines: "Keep up to this many of the author's blank lines between children.",
  indentComments: "Indent the first line of comments and instructions among the children.",
  indentVerbatim: "Indent the start tag of this verbatim element.",
  trailingComments: "With `keep`, a comment after markup on the same line stays there.",
  edgeBlankLines: "Let `blank-lines` hold after the start tag and before the end tag too.",
  blockBreak: "The least entry or exit break where the first or last child is a block.",

  attributeWrap:
    "`join` puts all attributes on one line. `each` gives each its own. `fit` does so if the tag passes " +
    "`wrap-length`, or 80 columns if that is not set.",
  attributeIndent:
    "The number of spaces before a wrapped attribute, or `align` to put it under the first one.",
  attributeClose: "Where the `>` goes after wrapped attributes.",
  firstAttribute:
    "With `keep`, a lone attribute, or a first one that declares a namespace, stays on the line where the " +
    "author put it.",
  schemaLocation: "`pairs` writes `xsi:schemaLocation` with one aligned pair a line.",
  attributeOrder:
    "`sort`, or a list such as `id,name,*,style`, where `*` stands for the rest. Namespace declarations stay first.",
  attributeQuote: "The quote around attribute values. Inside a value, it becomes `&quot;` or `&apos;`.",
  emptyElement: "Write an empty element as `<a/>` (`self-close`) or as `<a></a>` (`expand`).",
  selfCloseSpace: "Write `<a />` (`yes`) or `<a/>` (`no`).",
  attributeCommand:
    "An attribute's name, then a command to pipe its value through. It needs `--allow-commands`.",

  lineBreaks: "`keep` leaves the author's lines as they are, and only indents them.",
  shiftLines:
    "With `markup`, the later lines of tags and comments move with their first. `text` moves text too, which " +
    "changes values.",
  xmlSpace: 'Whether `xml:space="preserve"` protects the content.',
  textCommand: "A command to pipe the element's text through. It needs `--allow-commands`.",

  extends: "Lay this config over a preset, `auto`, or another config, given by a path from this file.",
  compat: "Lay out exactly as xmlformat 1.04 does, even where that changes text.",
  indentStyle: "`tab` writes a tab for each unit of `subindent`.",
  indentFrom:
    "Take the indent from this `config`, from the `file` itself, or from `editorconfig` and, where that is " +
    "silent, the file.",
  tabWidth: "The columns that a tab of indent counts for in wrapping.",
  lineEnding: "`auto` follows the document's first line ending. The others convert them all.",
  encoding: "Convert XML to the encoding named, and update its declaration.",
  declaration: "Add or remove the XML declaration. One that parsers need is not removed.",
  doctype: "`remove`, or a whole `<!DOCTYPE …>` to use. One that declares an entity in use is not replaced.",
  signed: "`keep` leaves a signed document as it is, since formatting breaks the signature.",
  subset: "`lines` gives each declaration of the internal subset its own line.",
  commandTimeout: "The seconds that each command may take.",
};

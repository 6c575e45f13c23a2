import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import { html } from "@codemirror/lang-html";
import { xml } from "@codemirror/lang-xml";
import { StreamLanguage, syntaxHighlighting } from "@codemirror/language";
import { unifiedMergeView } from "@codemirror/merge";
import { Compartment, EditorState, type Extension } from "@codemirror/state";
import { drawSelection, EditorView, keymap, lineNumbers, placeholder } from "@codemirror/view";
import { tagHighlighter, tags } from "@lezer/highlight";

const config = StreamLanguage.define({
  token(stream) {
    if (stream.match(/^\s*#.*/)) return "comment";
    if (stream.sol()) return stream.match(/^\s+[\w-]*/) ? "attributeName" : (stream.skipToEnd(), "tagName");
    stream.skipToEnd();
    return null;
  },
});

const LANGUAGES = {
  xml: xml({ autoCloseTags: false }),
  html: html({ autoCloseTags: false, matchClosingTags: false }),
  config,
};

const COLOURS = tagHighlighter([
  { tag: [tags.tagName, tags.angleBracket], class: "tag" },
  { tag: [tags.attributeName, tags.character], class: "attribute" },
  { tag: [tags.attributeValue, tags.string], class: "value" },
  { tag: [tags.comment, tags.meta, tags.processingInstruction], class: "remark" },
]);

export interface EditorOptions {
  readonly label: string;
  readonly hint?: string;
  /** Without it, the editor is read-only. */
  readonly onEdit?: (isPastedOver: boolean) => void;
}

/** A pane of text. CodeMirror draws it as text nodes, so no markup in it is ever live. */
export class Editor {
  private readonly view: EditorView;
  private readonly language = new Compartment();
  private readonly comparison = new Compartment();

  constructor(parent: HTMLElement, { label, hint = "", onEdit }: EditorOptions) {
    const editing: Extension = [
      history(),
      // Only what is edited is wrapped: the result must show its own lines.
      EditorView.lineWrapping,
      placeholder(hint),
      EditorView.updateListener.of(({ docChanged, changes, transactions }) => {
        if (!docChanged) return;
        let isKept = false;
        changes.iterGaps(() => (isKept = true));
        onEdit?.(!isKept && transactions.some((each) => each.isUserEvent("input")));
      }),
    ];
    this.view = new EditorView({
      parent,
      extensions: [
        lineNumbers(),
        drawSelection(),
        keymap.of([...defaultKeymap, ...historyKeymap]),
        syntaxHighlighting(COLOURS),
        EditorView.contentAttributes.of({ "aria-label": label }),
        // The page opens a dropped file, which CodeMirror would insert.
        EditorView.domEventHandlers({ drop: ({ dataTransfer }) => Boolean(dataTransfer?.files.length) }),
        this.language.of([]),
        this.comparison.of([]),
        onEdit ? editing : EditorState.readOnly.of(true),
      ],
    });
  }

  /** The text, with `lineEnd` between its lines. */
  read(lineEnd = "\n"): string {
    return this.view.state.doc.sliceString(0, undefined, lineEnd);
  }

  /** With `original`, it shows the text as a diff against that. */
  show(text: string, original?: string): void {
    const { view, comparison } = this;
    const { scrollTop } = view.scrollDOM;
    view.dispatch({ effects: comparison.reconfigure([]) });
    view.dispatch({ changes: { from: 0, to: view.state.doc.length, insert: text } });
    if (original !== undefined) {
      const diff = unifiedMergeView({
        original,
        mergeControls: false,
        collapseUnchanged: { margin: 3 },
        diffConfig: { scanLimit: 5000, timeout: 300 },
      });
      view.dispatch({ effects: comparison.reconfigure(diff) });
    }
    view.scrollDOM.scrollTop = scrollTop;
  }

  highlight(language: keyof typeof LANGUAGES): void {
    if (this.language.get(this.view.state) === LANGUAGES[language]) return;
    this.view.dispatch({ effects: this.language.reconfigure(LANGUAGES[language]) });
  }

  /** Puts the cursor at a line and a column in characters, both counted from 1. */
  goTo(line: number, column = 1): void {
    const { doc } = this.view.state;
    const { from, text } = doc.line(Math.min(line, doc.lines));
    const anchor = from + [...text].slice(0, column - 1).join("").length;
    this.view.dispatch({ selection: { anchor }, scrollIntoView: true });
    this.view.focus();
  }
}

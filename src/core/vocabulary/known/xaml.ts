import type { Vocabulary } from "../vocabulary";

const INLINES =
  "TextBlock SelectableTextBlock Paragraph Span Bold Italic Underline Hyperlink *.Inlines InlineCollection";

/**
 * WPF, UWP, WinUI, Silverlight and Avalonia. By Microsoft's "White-space processing in XAML", a blank between
 * elements counts only in a collection of inlines, and not beside a `LineBreak`. A name with a dot sets a property.
 */
export const XAML: Vocabulary = {
  name: "xaml",
  namespace:
    /^(http:\/\/schemas\.microsoft\.com\/((winfx\/2006|netfx\/200[79])\/xaml\/presentation|client\/2007)|https:\/\/github\.com\/avaloniaui)$/,
  extensions: "xaml axaml",
  facts: {
    blocks: "Paragraph LineBreak",
    phrases: "Run Span Bold Italic Underline Hyperlink InlineUIContainer",
    prose: "Paragraph",
    flow: INLINES,
    within: { [INLINES]: { blocks: "*.*", fields: "*.Text" } },
  },
};

/** MAUI and Xamarin.Forms have no such collection: a `Span` there is an item of a list. */
export const MAUI: Vocabulary = {
  name: "xaml",
  namespace: /^http:\/\/(schemas\.microsoft\.com\/dotnet\/2021\/maui|xamarin\.com\/schemas\/2014\/forms)$/,
  facts: {},
};

import type { Vocabulary } from "../vocabulary";

export const XAML: Vocabulary = {
  name: "xaml",
  namespace:
    /^(?:http:\/\/schemas\.microsoft\.com\/(?:(?:winfx\/2006|netfx\/200[79])\/xaml\/presentation|client\/2007)|https:\/\/github\.com\/avaloniaui)$/,
  endings: "xaml axaml",
  rules: {
    blocks: "Paragraph",
    phrases: "Run Span Bold Italic Underline Hyperlink InlineUIContainer",
  },
};

import { NONE, type CodeReader } from "./code-reader";

/** What only Razor writes. A lone `@name` could be anyone's handle, and `@if (…) {` is Angular's too. */
export const RAZOR_SIGN = new RegExp(
  [
    /(?<=(?:^|[\r\n])[ \t]*)@(?:model|using|inject|inherits|implements|layout|namespace|addTagHelper) +[A-Z(*a-z][\w.]*(?:[<,.([;]|[ \t]*$| +[\w=]+[ \t]*$)/,
    /(?<=(?:^|[\r\n])[ \t]*)@page(?:[ \t]*$| +")/,
    /(?<![\w@])@(?:\{(?:\s|$|\w+[\s.[])|\*(?:\s|$)|(?:foreach|using) *\(|(?:code|functions|section +\w+)\s*\{)/,
    /(?<![\w@])@\(?(?:await +)?(?:(?:Html|Url|Model|ViewBag|Component)\.\w|ViewData\[|Render(?:Body|Section\w*)\()/,
  ]
    .map(({ source }) => source)
    .join("|"),
  "my",
);

const BLOCK_HEAD =
  /(?<![\w@])@(?:(?:if|else +if|for|while|switch|case|defer|placeholder|loading)\s*(?=\()|(?:else|empty|default|defer|placeholder|loading|error)\s*(?=\{))/y;
const LET = /(?<![\w@])@let\s+[\w$]+\s*=(?:[^;"'`]|"[^"]*"|'[^']*'|`[^`]*`){1,4000};/y;
const BRACE = /\s*\{/y;

/** Past the head of the Angular block, such as `@if (a < b) {`, or the `@let` that starts here. */
export function pastBlockHead(reader: CodeReader, start: number): number {
  const head = reader.match(BLOCK_HEAD, start) ?? reader.match(LET, start);
  if (!head) return NONE;
  let end = start + head[0].length;
  if (head[0].endsWith(";")) return end;
  if (reader.text[end] === "(") end = reader.orFileEnd(reader.pastBrackets(end));
  return end + (reader.match(BRACE, end)?.[0].length ?? 0);
}

const DIRECTIVE =
  /@(?::|(?:addTagHelper|attribute|implements|inherits|inject|layout|model|namespace|page|removeTagHelper|rendermode|tagHelperPrefix|typeparam|using(?! *\())(?=\s))/y;
const SECTION = /@section\s+\w+\s*\{/y;
const STATEMENT =
  /@(?:(?:if|for|foreach|while|switch|using|lock|helper +\w+)\s*(?=\()|(?:code|functions|do|try|)\s*(?=\{))/y;
const NEXT_CLAUSE = /\s*(?:(?:else\s+if|catch|while|when)\s*(?=\()|(?:else|catch|finally|)\s*(?=\{))/y;
const NAME = /@(?:await +)?[A-Za-z_]\w*|@(?=\()/y;
const MEMBER = /[?!]?(?:\.[A-Za-z_]\w*|(?=[([]))/y;

/** Past the Razor that starts at this `@`. A statement is taken with its body, where C# and markup mix freely. */
export function pastRazor(reader: CodeReader, start: number): number {
  const { text } = reader;
  if (text[start + 1] === "*") return reader.orFileEnd(reader.past("*@", start + 2));
  if (text[start + 1] === "@") return start + 2;
  // An email address.
  if (/\w/.test(text[start - 1] ?? "") && text[start + 1] !== "(") return NONE;
  if (reader.match(DIRECTIVE, start)) return reader.lineEnd(start);
  const section = reader.match(SECTION, start);
  if (section) return start + section[0].length;
  const statement = reader.match(STATEMENT, start);
  const first = statement ?? reader.match(NAME, start);
  if (!first) return NONE;
  let end = start;
  for (let part: string | undefined = first[0]; part !== undefined;) {
    end += part.length;
    if (text[end] === "(" || text[end] === (statement ? "{" : "["))
      end = reader.orFileEnd(reader.pastBrackets(end));
    part = reader.match(statement ? NEXT_CLAUSE : MEMBER, end)?.[0];
  }
  return end;
}

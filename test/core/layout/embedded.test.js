const { format, parseConfig } = require("../../../src");
const { errorOf, formatted } = require("../../support/library");

const withText = (input, formatText, options) =>
  format(input, { rules: [{ match: "s script", formatText }], ...options });
const withValue = (input, formatAttribute) => format(input, { rules: [{ match: "a", formatAttribute }] });
const piped = (input, lines) => formatted(input, lines, { allowCommands: true });
const HTML = { parser: "html" };

describe("text", () => {
  test("is unescaped for the command, and escaped again", () => {
    expect(piped("<s>a &lt; b &amp; c</s>", "s\n text-command tr 'a-z<' 'A-Z<'")).toBe(
      "<s>A &lt; B &amp; C</s>\n",
    );
  });

  test("of several lines is indented for its place", () => {
    const output = piped("<r><s>\nif (a) {\n  b;\n\n}\n</s></r>", "s\n text-command cat");
    expect(output).toBe("<r>\n <s>\n  if (a) {\n    b;\n\n  }\n </s>\n</r>\n");
  });

  test.each(["x = `a\n  b`;", 'x = """a\n  b"""', "x = 'a\\\n  b';", 'x = "a\n  b";', "cat &lt;&lt;E\n  b"])(
    "is not indented where a string may span lines: %j",
    (code) =>
      expect(piped(`<r><s>${code}</s></r>`, "s\n text-command cat")).toBe(
        `<r>\n <s>\n${code}\n </s>\n</r>\n`,
      ),
  );

  test("gains no whitespace in a verbatim or inline element", () => {
    const config = "v\n format verbatim\ni\n format inline\nv i\n text-command tr a-z A-Z";
    expect(piped("<r><v>a\n b\n</v><p>x<i>a\nb</i></p></r>", config)).toBe(
      "<r>\n<v>A\n B\n</v>\n <p>x<i>A\nB</i></p>\n</r>\n",
    );
  });

  test("takes the document's line ending", () => {
    expect(withText("<s>x</s>\r\n", () => "a\nb")).toBe("<s>\r\n a\r\n b\r\n</s>\r\n");
  });

  test.each(["<s>a<b/></s>", "<s>a<!--c--></s>", "<s>&unknown;</s>", "<s> </s>", "<s>//<![CDATA[a//]]></s>"])(
    "is left alone in %s",
    (input) => expect(withText(input, () => "changed")).toBe(`${input}\n`),
  );

  test("is never part of the command line", () => {
    const input = "<s>$(echo a); `echo b` ' \"</s>";
    expect(piped(input, "s\n text-command cat")).toBe(`${input}\n`);
  });
});

describe("a result cannot inject markup", () => {
  test("into text", () =>
    expect(withText("<s>x</s>", () => "</s><b>]]>")).toBe("<s>&lt;/s>&lt;b>]]&gt;</s>\n"));

  test("into CDATA", () => {
    expect(withText("<s><![CDATA[x]]></s>", () => "<]]><b>")).toBe(
      "<s><![CDATA[<]]]]><![CDATA[><b>]]></s>\n",
    );
  });

  test("into raw text", () => {
    expect(withText("<script>x</script>", () => '"</SCRIPT><b>"', HTML)).toBe(
      '<script>"<\\/SCRIPT><b>"</script>\n',
    );
    expect(errorOf(() => withText("<script>x</script>", () => "<!--<script>", HTML)).reason).toMatch(
      /element's end/,
    );
  });

  test("into an attribute", () => {
    expect(withValue("<a x='1'/>", () => "' y='<&\"")).toBe("<a x='&apos; y=&apos;&lt;&amp;\"'/>\n");
    const rules = [{ match: "a", formatAttribute: () => "1 onclick=x" }];
    expect(format("<a x=1>y</a>", { rules, ...HTML })).toBe('<a x="1 onclick=x">y</a>\n');
  });
});

describe("attributes", () => {
  test("each go through their own command", () => {
    const config = "a\n attribute-command x tr a-z A-Z\n attribute-command y sed 's/#/-/' # a comment";
    expect(piped('<a x="a" y="b#" z="c"/>', config)).toBe('<a x="A" y="b-" z="c"/>\n');
  });

  test("of several lines are indented", () => {
    expect(piped('<r><a x="1;2"/></r>', "a\n attribute-command x tr ';' '\\n'")).toBe(
      '<r>\n <a x="1\n  2"/>\n</r>\n',
    );
  });

  test("keep a newline that was written as a reference", () => {
    expect(withValue('<a x="a&#10;b"/>', (value) => value.toUpperCase())).toBe('<a x="A&#10;B"/>\n');
  });
});

describe("errors", () => {
  test.each([
    ["echo oops >&2; exit 3", /^2:1: in <s>, the command .* failed with status 3: oops$/],
    ["true", /gave nothing back/],
    ["printf '\\033[1m'", /may not contain/],
    ["printf '\\377'", /not UTF-8/],
    ["sleep 30 | cat", /time limit of 1 s/],
  ])("%s", (command, message) => {
    const config = `*DOCUMENT\n command-timeout 1\ns\n text-command ${command}`;
    expect(errorOf(() => piped("<r>\n<s>x</s></r>", config)).message).toMatch(message);
  });

  test("a config's command needs leave, and a rule's does not", () => {
    const config = parseConfig("s\n\n  text-command = rev", { filePath: "my.conf" });
    expect(errorOf(() => format("<a/>", { config })).message).toMatch(/^my\.conf:3:\d+: .*--allow-commands/);
    expect(format("<s>ab</s>", { rules: [{ match: "s", textCommand: "tr a c" }] })).toBe("<s>cb</s>\n");
  });

  test("a callback must return a string", () => {
    expect(errorOf(() => withText("<s>x</s>", () => undefined)).reason).toMatch(
      /formatText must return a string/,
    );
    expect(errorOf(() => withValue("<a x='1'/>", () => 2)).reason).toMatch(
      /formatAttribute must return a string/,
    );
  });
});

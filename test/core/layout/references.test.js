// What a command or callback returns may be more than the file's encoding can hold.
const { format } = require("../../../src");
const { errorOf, formatted } = require("../../support/library");

const file = (name, body, encoding = "latin1") =>
  Buffer.from(`<?xml version="1.0" encoding="${name}"?>\n${body}\n`, encoding);
const piped = (input, lines) => formatted(input, lines, { allowCommands: true });

test.each([
  ["ISO-8859-1", '<s a="x">x</s>', '<s a="é&#8364;&#128512;">é&#8364;&#128512;</s>'],
  ["ISO-8859-1", "<s><![CDATA[<x>]]></s>", "<s><![CDATA[<é]]>&#8364;&#128512;<![CDATA[>]]></s>"],
  ["US-ASCII", "<s>x</s>", "<s>&#233;&#8364;&#128512;</s>"],
])("in %s, %s gets references", (name, before, after) => {
  const lines = "s\n text-command sed s/x/é€😀/\n attribute-command a sed s/x/é€😀/";
  expect(piped(file(name, before), lines)).toEqual(file(name, after));
});

test.each([
  ["a reference", file("ISO-8859-1", "<s>&#8364;</s>")],
  ["UTF-8 that claims to be ASCII", file("US-ASCII", "<s>é</s>", "utf8")],
])("%s survives a command that changes nothing", (_, input) => {
  expect(piped(input, "s\n text-command cat")).toEqual(input);
});

test("a script has no references", () => {
  const page = Buffer.from("<meta charset=latin1><script>x</script>");
  const options = { parser: "html", rules: [{ match: "script", formatText: () => "'€語'" }] };
  expect(errorOf(() => format(page, options)).message).toMatch(/^1:22: in <script>, .*"語"/);
});

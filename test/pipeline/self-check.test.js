const { parseConfig } = require("../../src");
const { checkResult } = require("../../src/pipeline/pipeline");
const { CompiledConfig } = require("../../src/select/compiled-config");
const { tokenize } = require("../../src/syntax/tokenizer");
const { errorOf } = require("../support/library");

function check(input, result, config = "") {
  const selection = new CompiledConfig(parseConfig(config), "xml", false).select(
    tokenize({ bytes: Buffer.from(input) }),
  );
  checkResult(selection, Buffer.from(result));
}

const RESTYLE = "*DEFAULT\n attribute-order sort\n empty-element self-close";

test.each([
  ["a lost word", "<a>x y</a>", "<a>x</a>"],
  ["joined words", "<a>x y</a>", "<a>xy</a>"],
  ["a changed comment", "<a><!-- x --></a>", "<a><!--x--></a>"],
  ["a lost element", "<a><b/></a>", "<a></a>"],
  ["an added node", "<a/>", "<a/><!--c-->"],
  ["a result cut short", "<a><b/></a>", "<a><b/>"],
  ["a tag restyled unasked", "<a y='1' x='2'/>", "<a x='2' y='1'/>"],
  ["an element closed unasked", "<a></a>", "<a/>"],
  ["a changed value in a restyled tag", "<a y='1' x='2'/>", "<a x='1' y='2'/>", RESTYLE],
  ["content lost by self-closing", "<a>x</a>", "<a/>", RESTYLE],
  ["markup from a command", "<a>x</a>", "<a>x<b/></a>", "a\n text-command cat"],
])("refuses %s", (_, ...row) => {
  expect(errorOf(() => check(...row)).reason).toMatch(/self-check/);
});

test("accepts what the options asked for", () => {
  expect(() =>
    check("<a y='1' x='2'>w\n z<b></b></a>", "<a x='2' y='1'>w z\n<b/></a>", RESTYLE),
  ).not.toThrow();
});

const { format, parseConfig } = require("../../../src");
const { errorOf, formatted } = require("../../support/library");

const PARA = "p\n normalize yes\n";
const TIGHT = `${PARA} entry-break 0\n exit-break 0\n`;

// prettier-ignore
const CASES = [
  ["collapse squeezes, but neither trims nor breaks", "p\n normalize collapse\n wrap-length 3", "<p>  a \n b </p>", "<p> a b </p>\n"],
  ["wrap-type none", `${PARA} wrap-length 3\n wrap-type none`, "<p>a b c d</p>", "<p>\n a b c d\n</p>\n"],
  ["one sentence a line", `${PARA} wrap-type sentence`, '<p>See e.g. Fig. 2 by Dr. J. Doe. Why? "Yes." It is 3.5. ok. End</p>',
    '<p>\n See e.g. Fig. 2 by Dr. J. Doe.\n Why?\n "Yes."\n It is 3.5. ok.\n End\n</p>\n'],
  ["a sentence that ends inside a tag", `${PARA} wrap-type sentence\ni\n format inline`, "<p><i>One.</i> <i>two</i> it.</p>",
    "<p>\n <i>One.</i>\n <i>two</i> it.\n</p>\n"],
  ["wrap-measure run ignores the tags around", `${TIGHT} wrap-length 11`, "<p>aaa bbb ccc</p>", "<p>aaa bbb ccc</p>\n"],
  ["wrap-measure line counts them", `${TIGHT} wrap-length 11\n wrap-measure line`, "<p>aaa bbb ccc ddd</p>", "<p>aaa bbb\n ccc\n ddd</p>\n"],
  ["wrap-measure line sees a newline in a tag", `${PARA} wrap-length 12\n wrap-measure line\ni\n format inline`, '<p>aaa <i\nx="1"/> bb</p>',
    '<p>\n aaa <i\nx="1"/> bb\n</p>\n'],
  ["double-space", `${TIGHT} double-space yes`, "<p>One.   Two. Three,  four.\nFive</p>", "<p>One.  Two. Three, four.  Five</p>\n"],
  ["blank-lines", "*DEFAULT\n blank-lines 1", "<!--c-->\n\n<r>\n\n<a/>\n\n\n<b/><c/>\n\n</r>", "<!--c-->\n\n<r>\n <a/>\n\n <b/>\n <c/>\n</r>\n"],
  ["blank-lines beside text", `${PARA} blank-lines 2`, "<p>a\n\n<p>b</p>\n\n\n\nc</p>", "<p>\n a\n\n <p>\n  b\n </p>\n\n\n c\n</p>\n"],
  ["indent-comments", "r\n indent-comments yes", "<r><!--a\nb--><?c?></r>", "<r>\n <!--a\nb-->\n <?c?>\n</r>\n"],
  ["indent-verbatim", "v\n format verbatim\n indent-verbatim yes", "<r><v>a\n<b/></v></r>", "<r>\n <v>a\n<b/></v>\n</r>\n"],
  ["attribute-wrap join", "a\n attribute-wrap join", '<a  x = "1"\n y="2\n3"\n/>', '<a x="1" y="2\n3"/>\n'],
  ["attribute-wrap each", "a\n attribute-wrap each", '<r><a x="1" y="2">t</a><a/></r>', '<r>\n <a\n   x="1"\n   y="2">t</a>\n <a/>\n</r>\n'],
  ["attribute-wrap fit", "a\n attribute-wrap fit\n wrap-length 17\n attribute-indent 4", '<r><a\nx="1" y="2"/><a x="1" y="22"/></r>',
    '<r>\n <a x="1" y="2"/>\n <a\n     x="1"\n     y="22"/>\n</r>\n'],
  ["attribute-indent align", "abc\n attribute-wrap each\n attribute-indent align", '<r><abc x="1" y="2"/></r>', '<r>\n <abc x="1"\n      y="2"/>\n</r>\n'],
  ["attribute-order sort", "a\n attribute-order sort", '<a z="1"\n b="2" xmlns:n="u" xmlns="v"/>', '<a xmlns="v"\n xmlns:n="u" b="2" z="1"/>\n'],
  ["attribute-order by list", "a\n attribute-order id,*,style", '<a style="" z="" b="" id="" xmlns="u"/>', '<a xmlns="u" id="" z="" b="" style=""/>\n'],
  ["attribute-quote double", "a\n attribute-quote double", "<a x='1' y='\"'/>", '<a x="1" y="&quot;"/>\n'],
  ["attribute-quote single", "a\n attribute-quote single", '<a y="\'"/>', "<a y='&apos;'/>\n"],
  ["tag options reach a node copied as a word, and make no wall", "b\n attribute-quote double", "<a>x<b c='1'>y</b><b>z</b></a>", '<a>x<b c="1">y</b><b>z</b></a>\n'],
  ["tag options stop at verbatim content", "*DEFAULT\n attribute-quote double\nv\n format verbatim", "<v a='1'><b a='1'/></v>", "<v a=\"1\"><b a='1'/></v>\n"],
  ["empty-element self-close keeps a blank value", `*DEFAULT\n empty-element self-close\n${PARA}`, "<r><a></a><b> </b><p> </p></r>", "<r>\n <a/>\n <b> </b>\n <p/>\n</r>\n"],
  ["empty-element expand", "a\n empty-element expand", '<a x="1" />', '<a x="1"></a>\n'],
  ["self-close-space", "a\n self-close-space yes\nb\n self-close-space no", "<a/><b />", "<a />\n<b/>\n"],
  ["xml-space ignore", "a\n xml-space ignore", '<a xml:space="preserve"><b/></a>', '<a xml:space="preserve">\n <b/>\n</a>\n'],
  ["xml:space from the internal subset", "", '<!DOCTYPE a [<!ATTLIST a xml:space (default|preserve) "preserve">]><a><b/></a><a xml:space="default"><b/></a>',
    '<!DOCTYPE a [<!ATTLIST a xml:space (default|preserve) "preserve">]>\n<a><b/></a>\n<a xml:space="default">\n <b/>\n</a>\n'],
  ["tabs", `*DOCUMENT\n indent-style tab\n tab-width 8\n${PARA} wrap-length 20`, "<r><p>aa b cc</p></r>", "<r>\n\t<p>\n\t\taa b\n\t\tcc\n\t</p>\n</r>\n"],
  ["line-ending crlf", "*DOCUMENT\n line-ending crlf", "<r><a>x\ny</a></r>", "<r>\r\n <a>x\r\ny</a>\r\n</r>\r\n"],
  ["line-ending lf", "*DOCUMENT\n line-ending lf", "<r>\r\n<a>x\r\ny</a></r>", "<r>\n <a>x\ny</a>\n</r>\n"],
  ["declaration add", "*DOCUMENT\n declaration add", "\n<a/>", '<?xml version="1.0" encoding="UTF-8"?>\n<a/>\n'],
  ["declaration remove", "*DOCUMENT\n declaration remove", '<?xml version="1.0"?><?xml-model x?><a/>', "<?xml-model x?>\n<a/>\n"],
  ["doctype remove", "*DOCUMENT\n doctype remove", "<!DOCTYPE a><a/>", "<a/>\n"],
  ["doctype given", '*DOCUMENT\n doctype <!DOCTYPE a SYSTEM "x#y">', "<!--c--><a/>", '<!--c-->\n<!DOCTYPE a SYSTEM "x#y">\n<a/>\n'],
  ["off and on", "", "<r><a/><!-- xmlformat off -->  <b><c/></b> <!-- xmlformat on --><d/></r>",
    "<r>\n <a/>\n<!-- xmlformat off -->  <b><c/></b> <!-- xmlformat on -->\n <d/>\n</r>\n"],
  ["off to the end of the parent", "", "<r><s><!--xmlformat off--> <b/>  </s><t><u/></t></r>", "<r>\n <s>\n<!--xmlformat off--> <b/>  </s>\n <t>\n  <u/>\n </t>\n</r>\n"],
  ["display columns", `${PARA} wrap-length 8`, "<p>日本 語 e\u0301e\u0301e\u0301 abc</p>", "<p>\n 日本 語\n e\u0301e\u0301e\u0301 abc\n</p>\n"],
  ["nothing comes before the declaration", "*DOCUMENT\n entry-break 2", '\n\n<?xml version="1.0"?><a/>', '<?xml version="1.0"?>\n<a/>\n'],
  ["the first ending in the output decides", "", "\r\n<!--a\nb--><r/>", "<!--a\nb-->\n<r/>\n"],
  ["lone CR endings", "", "<r>\r<a/></r>", "<r>\r <a/>\r</r>\r"],
  ["collapse at the top level", "*DOCUMENT\n normalize collapse", "a  b \n", "a b\n"],
];

test.each(CASES)("%s", (_, config, input, output) => expect(formatted(input, config)).toBe(output));

test("the new options work with compat, which may also come from the config", () => {
  const config =
    "*DOCUMENT\n compat yes\n*DEFAULT\n blank-lines 1\n indent-comments yes\n attribute-quote double";
  const input = "<r><s x='1'> </s>\n\n<!--c--></r>";
  expect(formatted(input, config)).toBe('<r>\n <s x="1"></s>\n\n <!--c-->\n</r>\n');
});

test("compat heeds xml:space only on request", () => {
  const input = '<a xml:space="preserve"> </a>';
  expect(formatted(input, "a\n xml-space respect", { compat: true })).toBe(`${input}\n`);
});

test("compat counts the bytes of the file's own encoding", () => {
  const latin1 = (text) => Buffer.from(`<?xml version="1.0" encoding="latin1"?>\n${text}`, "latin1");
  const options = { config: parseConfig(`${PARA} wrap-length 6`), compat: true };
  expect(format(latin1("<p>éé éé</p>"), options)).toEqual(latin1("<p>\n éé éé\n</p>\n"));
  expect(format("<p>éé éé</p>", options)).toBe("<p>\n éé\n éé\n</p>\n");
});

test("a declaration that names a legacy encoding is not removed", () => {
  const input = Buffer.from('<?xml version="1.0" encoding="KOI8-R"?><a/>');
  expect(errorOf(() => formatted(input, "*DOCUMENT\n declaration remove")).reason).toMatch(
    /cannot be removed/,
  );
});

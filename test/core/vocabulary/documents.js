// Documents of each vocabulary, with a place marked "…", and the pieces that must come out of that place intact.
const ODF = "urn:oasis:names:tc:opendocument:xmlns";
const XAML = "http://schemas.microsoft.com/winfx/2006/xaml/presentation";
const XHTML = 'xmlns="http://www.w3.org/1999/xhtml"';
const XSL = 'xmlns:xsl="http://www.w3.org/1999/XSL/Transform"';
const XSPEC = 'xmlns:x="http://www.jenitennison.com/xslt/xspec"';
const MATHML = 'xmlns:m="http://www.w3.org/1998/Math/MathML"';
const OOXML = "http://schemas.openxmlformats.org";
const VML = 'xmlns:v="urn:schemas-microsoft-com:vml"';
const QWEB = '<odoo><template id="p">…</template></odoo>';

const wrap = (names, content) => names.split(" ").map((name) => `<${name}>${content}</${name}>`);
/** Two phrases that touch and two that do not, with no text beside them. */
const spans = (name) => `<${name}>a</${name}><${name}>b</${name}> <${name}>c</${name}>`;
/** Content in which every byte matters. */
const lines = (name) => `<${name}>a\n  b</${name}><${name}>c</${name}>\n      <${name}>d</${name}>`;

/** The file's name, the document, and its running text. */
const RUNNING = [
  [
    "docbook.xml",
    '<d:book xmlns:d="http://docbook.org/ns/docbook">…</d:book>',
    wrap("d:para d:title d:entry d:link", spans("d:code")),
  ],
  ["docbook-4.xml", "<chapter><para/>…</chapter>", wrap("para term td arg bibliomixed", spans("firstname"))],
  ["docbook-fragment.xml", "<note>…</note>", wrap("para simpara", spans("option"))],
  ["ending.docbook", "<own>…</own>", wrap("para own", spans("option"))],
  ["dita.xml", "<task><taskbody>…</taskbody></task>", wrap("p cmd li entry note", spans("specialized"))],
  ["dita-fragment.xml", "<section>…</section>", wrap("p specialized", spans("codeph"))],
  ["ending.dita", "<own>…</own>", wrap("title li", spans("b"))],
  [
    "tei.xml",
    '<TEI xmlns="http://www.tei-c.org/ns/1.0">…</TEI>',
    wrap("p l note cell persName", spans("name")),
  ],
  [
    "mei.xml",
    '<mei xmlns="http://www.music-encoding.org/ns/mei"><music>…</music></mei>',
    [...wrap("dir dynam syl pgHead supplied", spans("rend")), ...wrap("p title annot td", spans("persName"))],
  ],
  ["ending.mei", "<measure>…</measure>", wrap("tempo harm", spans("symbol"))],
  [
    "osis.xml",
    '<osis xmlns="http://www.bibletechnologies.net/2003/OSIS/namespace"><osisText><div>…</div></osisText></osis>',
    [...wrap("p verse l chapter title note q cell", spans("w")), '<p><hi type="bold">T</hi><w>ea</w></p>'],
  ],
  ["tei-p4.xml", "<TEI.2>…</TEI.2>", wrap("p head item", spans("w"))],
  ["tei-fragment.xml", "<lg>…</lg>", wrap("l", spans("hi"))],
  [
    "jats.xml",
    '<article dtd-version="1.3">…</article>',
    wrap("p td aff mixed-citation string-name", spans("surname")),
  ],
  ["jats-fragment.xml", "<sec>…</sec>", wrap("p title", spans("italic"))],
  ["pretext.xml", "<pretext>…</pretext>", wrap("p li cell title", spans("url"))],
  ["pretext-fragment.xml", "<section>…</section>", wrap("p", spans("m"))],
  ["ending.ptx", "<own>…</own>", wrap("p", spans("xref"))],
  [
    "rfc.xml",
    '<rfc version="3"><middle>…</middle></rfc>',
    ["<t><tt>2</tt><sup>32</sup></t>", ...wrap("name li td", spans("xref"))],
  ],
  [
    "mallard.page",
    '<page xmlns="http://projectmallard.org/1.0/">…</page>',
    wrap("p title desc", spans("code")),
  ],
  ["tree.page", '<tree xmlns="http://projectmallard.org/1.0/">…</tree>', wrap("item", spans("link"))],
  ["xhtml.xml", `<html ${XHTML}><body>…</body></html>`, wrap("p h1 li td div", spans("my-icon"))],
  [
    "scriptless.xhtml",
    `<html ${XHTML}><body>…</body></html>`,
    [...wrap("div", spans("noscript")), ...wrap("noscript template dialog", spans("my-icon"))],
  ],
  ["dialog.atom", `<feed><div ${XHTML}>…</div></feed>`, wrap("div", "<b>a</b><dialog>b</dialog><b>c</b>")],
  ["marquee.xml", `<any xmlns:h="http://www.w3.org/1999/xhtml">…</any>`, wrap("own", spans("h:marquee"))],
  ["xhtml-plain.xml", "<html><body>…</body></html>", wrap("p div", spans("b"))],
  ["xhtml-fragment.xml", "<ul>…</ul>", wrap("li", spans("span"))],
  [
    "feed.atom",
    `<feed xmlns="http://www.w3.org/2005/Atom"><content type="xhtml"><div ${XHTML}>…</div></content></feed>`,
    wrap("p", spans("i")),
  ],
  [
    "schema.xsd",
    '<schema xmlns="http://www.w3.org/2001/XMLSchema" xmlns:h="http://www.w3.org/1999/xhtml">…</schema>',
    wrap("h:p documentation", spans("h:b")),
  ],
  ["qweb.xml", QWEB, ['<p><span t-esc="n"/><span>%</span></p>', '<div><t t-esc="a"/><t t-esc="b"/></div>']],
  ["owl.xml", '<templates><t t-name="a">…</t></templates>', wrap("div t", spans("Icon"))],
  ["data.xml", "<data><template><xpath>…</xpath></template></data>", wrap("div", spans("t"))],
  [
    "view.xml",
    '<odoo><record><field name="arch"><form>…</form></field></record></odoo>',
    wrap("div", '<field name="a"/><span>%</span>'),
  ],
  ["mathml.xml", `<any ${MATHML}>…</any>`, wrap("m:mtext m:mi", "<m:mglyph/><m:mglyph/>")],
  ["mathml-plain.xml", "<math>…</math>", wrap("mi ci cn csymbol", "<mglyph/><mglyph/>")],
  ["page.fo", '<root xmlns="http://www.w3.org/1999/XSL/Format">…</root>', wrap("block", spans("inline"))],
  ["undeclared.fo", "<fo:flow>…</fo:flow>", wrap("fo:block", "<fo:page-number/><fo:leader/>")],
  ...["ns/ttml", "2006/10/ttaf1", "2006/04/ttaf1", "2004/11/ttaf1"].map((path) => [
    "captions.xml",
    `<tt xmlns="http://www.w3.org/${path}"><body><div>…</div></body></tt>`,
    ["<p><span>東</span><span>京</span></p>"],
  ]),
  [
    "ssml.xml",
    '<speak xmlns="http://www.w3.org/2001/10/synthesis">…</speak>',
    wrap("s p voice", spans("say-as")),
  ],
  ["ssml-plain.xml", "<speak>…</speak>", ["<say-as>5</say-as><amazon:effect>th</amazon:effect>"]],
  ...[XAML, "https://github.com/avaloniaui"].map((namespace) => [
    "view.xaml",
    `<l:Page xmlns:l="using:App" xmlns="${namespace}">…</l:Page>`,
    [
      ...wrap("TextBlock Paragraph l:Label", '<Run Text="50"/><Run Text="%"/> <Run/>'),
      ...wrap("TextBlock TextBlock.Inlines", "<l:Icon/><Image/>"),
    ],
  ]),
  ...["http://purl.oclc.org/dsdl/schematron", "http://www.ascc.net/xml/schematron"].map((namespace) => [
    "rules.sch",
    `<schema xmlns="${namespace}">…</schema>`,
    wrap("assert report diagnostic", "<name/> <value-of/><name/>"),
  ]),
];

/** The same for content that is copied to the byte. */
const PREFORMATTED = [
  [
    "fragment.xml",
    "<procedure><step><para/>…</step></procedure>",
    wrap("screen programlisting literallayout synopsis address", lines("prompt")),
  ],
  ["listing.dita", "<topic><body>…</body></topic>", wrap("pre lines codeblock msgblock screen", lines("b"))],
  ["tei.xml", "<TEI>…</TEI>", wrap("eg egXML formula", lines("hi"))],
  ["article.nxml", "<article>…</article>", wrap("preformat code", lines("bold"))],
  ["book.ptx", "<section>…</section>", wrap("pre cd latex-image", lines("cline"))],
  ["rfc.xml", "<rfc><middle>…</middle></rfc>", wrap("artwork sourcecode", "a\n  b")],
  [
    "mallard.page",
    '<page xmlns="http://projectmallard.org/1.0/">…</page>',
    wrap("code screen", lines("var")),
  ],
  ["feed.atom", `<feed><div ${XHTML}>…</div></feed>`, wrap("pre textarea", lines("code"))],
  ["qweb.xml", QWEB, wrap("textarea pre", lines("t"))],
  [
    "svg.xml",
    '<any xmlns:s="http://www.w3.org/2000/svg">…</any>',
    wrap("s:text s:foreignObject", lines("s:tspan")),
  ],
  ["svg-plain.xml", "<html><body><svg>…</svg></body></html>", wrap("text", lines("tspan"))],
  [
    "sheet.fods",
    `<o:document xmlns:o="${ODF}:office:1.0" xmlns:t="${ODF}:text:1.0">…</o:document>`,
    wrap("t:p t:h", lines("t:span")),
  ],
  ["undeclared.xml", "<office:text>…</office:text>", wrap("text:p", lines("text:span"))],
  [
    "drawing.vml",
    '<xml xmlns:v="urn:schemas-microsoft-com:vml"><v:textbox>…</v:textbox></xml>',
    wrap("div span", lines("font")),
  ],
  [
    "picture.xml",
    `<w:pict xmlns:w="${OOXML}/wordprocessingml/2006/main" ${VML}><v:textbox>…</v:textbox></w:pict>`,
    wrap("div", lines("font")),
  ],
  [
    "a.xlf",
    '<xliff xmlns="urn:oasis:names:tc:xliff:document:1.2" xmlns:e="urn:tool"><file>…</file></xliff>',
    wrap("source target seg-source e:own", lines("g")),
  ],
  ["memory.tmx", "<tmx><body><tu><tuv>…</tuv></tu></body></tmx>", wrap("seg", lines("ph"))],
  [
    "de.ts",
    "<!DOCTYPE TS><TS><context><message>…</message></context></TS>",
    wrap("source translation", '<byte value="x1b"/>'),
  ],
  [
    "strings.xml",
    "<resources><color/>…</resources>",
    [...wrap("string", lines("b")), ...wrap("item", lines("b"))],
  ],
  ["plurals.xml", "<resources><plurals>…</plurals></resources>", wrap("item", lines("b"))],
  ["a.csproj", "<Project><PropertyGroup>…</PropertyGroup></Project>", wrap("Any", lines("a"))],
  ["a.props", "<Project><ItemGroup><Item>…</Item></ItemGroup></Project>", wrap("Any", lines("a"))],
  ["a.xsl", `<xsl:stylesheet ${XSL} xmlns:d="urn:data">…</xsl:stylesheet>`, wrap("d:table", lines("a"))],
  [
    "text.xsl",
    `<xsl:stylesheet ${XSL}><xsl:template><p>…</p></xsl:template></xsl:stylesheet>`,
    wrap("xsl:text", "<!--a--> <!--b-->"),
  ],
  [
    "a.xspec",
    `<x:description ${XSPEC}><x:expect><p>…</p></x:expect></x:description>`,
    wrap("x:text", "<!--a--> <!--b-->"),
  ],
  [
    "preserve.xspec",
    `<x:description ${XSPEC} preserve-space="p"><x:expect>…</x:expect></x:description>`,
    wrap("p", lines("b")),
  ],
];

/** Documents in which no whitespace between elements shows. */
const SAFE = [
  [
    "fields.xml",
    "<book><bookinfo><productname>a</productname><author><email>b</email><uri>c</uri></author></bookinfo></book>",
  ],
  ["blocks.xml", "<section><entry><para>a</para><indexterm/><screen>b</screen></entry></section>"],
  [
    "keywords.dita",
    "<topic><prolog><keywords><keyword>a</keyword><keyword>b</keyword></keywords></prolog></topic>",
  ],
  ["citation.nxml", "<ref><element-citation><source>a</source><italic>b</italic></element-citation></ref>"],
  [
    "header.xml",
    "<TEI><titleStmt><title>a</title><author>b</author></titleStmt><div><pb/><p>c</p></div></TEI>",
  ],
  [
    "head.xhtml",
    `<html ${XHTML}><head><meta/><link/></head><body><div><p>a</p><br/><script/></div></body></html>`,
  ],
  ["noscript.xhtml", `<html ${XHTML}><head><noscript><link/><style/></noscript><meta/></head></html>`],
  ["fragment.xml", "<div><ul><li/></ul><basefont/><noembed/></div>"],
  ["identifier.mml", "<math><ci><msub><mi>a</mi><mn>1</mn></msub></ci></math>"],
  [
    "box.xml",
    `<w:pict xmlns:w="${OOXML}/wordprocessingml/2006/main" ${VML}><v:textbox><w:txbxContent><w:p/></w:txbxContent></v:textbox></w:pict>`,
  ],
  [
    "comments.xml",
    `<comment xmlns="${OOXML}/spreadsheetml/2006/main"><text><r><t>a</t></r></text></comment>`,
  ],
  ["sitemap.xml", `<urlset><url><loc>a</loc><link ${XHTML}/><link ${XHTML}/></url></urlset>`],
  ["formula.xml", `<equation ${MATHML}><m:math><m:mi>a</m:mi><m:mo>+</m:mo></m:math></equation>`],
  [
    "view.xml",
    "<odoo><record><field><form><header><button/><button/></header><group><label/><field/></group></form></field></record></odoo>",
  ],
  ["style.xaml", `<TextBlock xmlns="${XAML}"><TextBlock.Style><Style/></TextBlock.Style></TextBlock>`],
  [
    "maui.xaml",
    '<FormattedString xmlns="http://schemas.microsoft.com/dotnet/2021/maui"><Span/><Span/></FormattedString>',
  ],
  [
    "layers.xml",
    '<selector xmlns:android="http://schemas.android.com/apk/res/android"><item><shape/></item></selector>',
  ],
  [
    "result.xsl",
    `<xsl:stylesheet ${XSL}><xsl:template><p ${XHTML}><b/><pre><i/></pre></p></xsl:template></xsl:stylesheet>`,
  ],
  ["simplified.xsl", `<html ${XSL} ${XHTML} xsl:version="1.0"><p><b/><i/></p></html>`],
  ["a.xspec", `<x:description ${XSPEC}><x:expect><p ${XHTML}><b/><i/></p></x:expect></x:description>`],
  ["plural.ts", "<TS><message><translation><numerusform>a</numerusform></translation></message></TS>"],
  [
    "score.mei",
    '<layer xmlns="http://www.music-encoding.org/ns/mei"><supplied><note/><rest/></supplied><app><lem><note/></lem></app></layer>',
  ],
  ["bible.osis", "<div><chapter><verse>a</verse><verse>b</verse></chapter></div>"],
  // Data that only shares a name or an ending with a vocabulary.
  ["note.xml", "<note><to>a</to><title><code>1</code><type>2</type></title></note>"],
  ["book.xml", "<book><title><a/><b/></title><address><street/><city/></address></book>"],
  ["table.xml", "<table><row><a>1</a><b>2</b></row></table>"],
  ["level.tmx", "<map><note><a/><b/></note></map>"],
  ["board.sch", "<eagle><text><name/><span/></text></eagle>"],
];

module.exports = { OOXML, PREFORMATTED, RUNNING, SAFE };

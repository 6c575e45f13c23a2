// Every released export and option, used in the same way on both builds.
const { isDeepStrictEqual } = require("node:util");

const SAMPLE = `<?xml version="1.0"?>
<!DOCTYPE r>
<r xmlns:n="urn:n"><p z='1'  class="big" style="a">One é.  Two <em>three</em>   four five six seven.</p>


<!-- one --><n:e></n:e><e/><e /><v xml:space="preserve"> <e/></v><s>code</s></r>`;

function fault(call) {
  try {
    return call();
  } catch (error) {
    const { name, message, reason, file, line, column, frame } = error;
    return { name, message, reason, file, line, column, frame };
  }
}

const matching = (library, match) =>
  library.format(SAMPLE, { rules: [{ match, attributeWrap: "each", entryBreak: 3 }] });

const USES = {
  format: ({ format }) => [
    format(SAMPLE),
    [...format(Buffer.from(`\ufeff${SAMPLE.replace(/<\?.*/, "")}`, "utf16le"))],
    format("<p>a</p>", { filePath: "a.html", preset: "html", strict: true, allowCommands: false }),
    format(SAMPLE, {
      rules: [
        { match: "s", formatText: (text, { element, indent }) => `${text} ${element.parent.name}${indent}!` },
        { match: "p", formatAttribute: (value, { name }) => name + value },
        { match: "p", orderAttributes: (names) => names.toSorted() },
      ],
    }),
  ],
  check: ({ check }) => [check(SAMPLE), check("<a/>\n", { compat: true, parser: "xml" })],
  formatFile: ({ formatFile, loadConfig }, file) =>
    formatFile(file("examples/guide.xml"), { config: loadConfig(file("xmlformat.conf")) }),
  createFormatter({ createFormatter }, file) {
    const formatter = createFormatter({ preset: "minify" }).with({ rules: [{ match: "r", entryBreak: 1 }] });
    return [
      formatter.format(SAMPLE),
      formatter.check(SAMPLE),
      formatter.formatFile(file("examples/guide.xml")),
    ];
  },
  parseConfig: ({ parseConfig }) => fault(() => parseConfig("a\n  subindent = x", { filePath: "a.conf" })),
  loadConfig: ({ loadConfig }, file) => loadConfig(file("conf/docbook.conf")).warnings,
  inferConfig: ({ format, inferConfig, parseConfig }) => {
    const tidy = "<r>\n   <p>a <b>c</b></p>\n   <p>d</p>\n</r>\n";
    return format(tidy.replace(/\n */g, ""), { config: parseConfig(inferConfig([tidy], { parser: "xml" })) });
  },
  tokenize: ({ tokenize }) => [tokenize(SAMPLE), tokenize("<p>a<br>", { parser: "html" })],
  XmlFormatError({ format, XmlFormatError }) {
    return [
      fault(() => format("<a>\n<b></a>", { filePath: "a.xml" })),
      new XmlFormatError("a") instanceof Error,
    ];
  },
  tagIn: (library) => matching(library, library.tagIn("p", ["r"])),
  hasAttribute: (library) => matching(library, library.hasAttribute("z", /1/)),
  hasClass: (library) => matching(library, library.hasClass("big")),
  inNamespace: (library) => matching(library, library.inNamespace("")),
  hasMixedContent: (library) => matching(library, library.hasMixedContent()),
  matchesXPath: (library) => matching(library, library.matchesXPath("//*[em]")),
  anyOf: (library) => matching(library, library.anyOf(library.tagIn("r"), library.tagIn("p"))),
  allOf: (library) => matching(library, library.allOf(library.tagIn("r", "p"), library.hasClass("big"))),
  not(library) {
    const seen = new Set();
    const spy = ({ name, localName, namespace, attributes, children, text }) =>
      seen.add(JSON.stringify([name, localName, namespace, attributes, children.length, text])) &&
      name === "p";
    return [matching(library, library.not(spy)), [...seen].sort()];
  },
};

/** Each option's values, after what it takes for the option to have any effect on the sample. */
const WRAPPED = "p\n normalize yes\n wrap-length 14";
const OPTIONS = {
  format: ["p\n normalize yes\nem", "block", "inline", "verbatim"],
  "entry-break": ["r", "0", "2"],
  "element-break": ["r", "0", "2"],
  "exit-break": ["r", "0", "2"],
  subindent: ["r", "0", "3"],
  normalize: ["p", "no", "yes", "collapse"],
  "wrap-length": ["p\n normalize yes", "0", "14"],
  "wrap-type": [WRAPPED, "length", "sentence", "none"],
  "wrap-measure": [`${WRAPPED}\n entry-break 0`, "run", "line"],
  "double-space": ["p\n normalize yes", "yes", "no"],
  "blank-lines": ["r", "0", "1"],
  "indent-comments": ["r", "yes", "no"],
  "indent-verbatim": ["s\n format verbatim\n*DEFAULT", "yes", "no"],
  "attribute-wrap": ["p", "keep", "join", "fit", "each"],
  "attribute-indent": ["p\n attribute-wrap each", "4", "align"],
  "attribute-order": ["p", "keep", "sort", "style,*,z"],
  "attribute-quote": ["p", "keep", "double", "single"],
  "empty-element": ["*DEFAULT", "keep", "self-close", "expand"],
  "self-close-space": ["e", "keep", "yes", "no"],
  "attribute-command": ["p", "style tr a b", "style cat"],
  "xml-space": ["v", "respect", "ignore"],
  "text-command": ["s", "tr c C", "cat"],
  extends: ["*DOCUMENT", "minify", "svg"],
  compat: ["*DOCUMENT", "yes", "no"],
  "indent-style": ["r\n subindent 4\n*DOCUMENT", "space", "tab"],
  "tab-width": [`${WRAPPED}\n*DOCUMENT\n indent-style tab`, "2", "8"],
  "line-ending": ["*DOCUMENT", "auto", "lf", "crlf"],
  encoding: ["*DOCUMENT", "keep", "UTF-16", "ISO-8859-1"],
  declaration: ["*DOCUMENT", "keep", "add", "remove"],
  doctype: ["*DOCUMENT", "keep", "remove", "<!DOCTYPE b>"],
  "command-timeout": ["s\n text-command cat\n*DOCUMENT", "0", "5"],
};

function compareExports({ current, released, tally }) {
  for (const name of Object.keys(released.library)) {
    if (!USES[name]) throw new Error(`the comparison has no use of the export ${name}`);
    const [before, after] = [released, current].map(({ library }) =>
      fault(() => ({ result: USES[name](library, released.file) })),
    );
    if (!before.result) throw new Error(`the use of ${name} fails on the released build: ${before.message}`);
    tally.expect("exports", name, isDeepStrictEqual(before, after), before, after);
  }
  const [types, now] = [released, current].map(({ read }) => read("src/index.ts").match(/\b[A-Z]\w+/g));
  for (const name of types) tally.expect("exported types", name, now.includes(name), name, undefined);
}

function compareOptions({ current, released, tally }) {
  for (const name of released.tables.OPTION_KEYS.map(released.tables.optionName)) {
    if (!OPTIONS[name]) throw new Error(`the comparison has no use of the option ${name}`);
    const [section, ...values] = OPTIONS[name];
    const results = values.map((value) => {
      const [before, after] = [released, current].map(({ library: { format, parseConfig } }) =>
        fault(() => {
          const config = parseConfig(`${section}\n ${name} = ${value}`);
          return Buffer.from(format(Buffer.from(SAMPLE), { config, allowCommands: true })).toString("latin1");
        }),
      );
      tally.expect("options", `${name} = ${value}`, isDeepStrictEqual(before, after), before, after);
      return JSON.stringify(before);
    });
    if (new Set(results).size < 2) throw new Error(`the sample does not show what ${name} does`);
  }
}

function compareLibraries(run) {
  compareExports(run);
  compareOptions(run);
}

module.exports = { compareLibraries };

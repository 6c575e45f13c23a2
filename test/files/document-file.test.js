const fs = require("node:fs");
const { gunzipSync, gzipSync } = require("node:zlib");
const { run, scratch } = require("../support/command");

test.each(["o.xml.gz", "o.SVGZ"])("--output %s is gzipped, though the input was not", (name) => {
  const cwd = scratch();
  run("xmlformat", ["--output", name], { cwd, input: "<a><b/></a>" });
  expect(gunzipSync(fs.readFileSync(`${cwd}/${name}`)).toString()).toBe("<a>\n <b/>\n</a>\n");
});

test("a config is inferred from gzipped documents and DTDs as from plain ones", () => {
  const [xml, dtd] = ["<a><p>one <i>two</i></p></a>", "<!ELEMENT q (#PCDATA|b)*><!ELEMENT b (#PCDATA)>"];
  const cwd = scratch({ "a.svg": xml, "a.dtd": dtd, "a.svgz": gzipSync(xml), "a.dtd.gz": gzipSync(dtd) });
  const infer = (...files) => run("xmlformat", ["--infer-config", ...files], { cwd });
  expect(infer("a.svgz", "a.dtd.gz")).toEqual({ ...infer("a.svg", "a.dtd"), status: 0 });
});

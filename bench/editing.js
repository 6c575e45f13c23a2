// Times `parse` with 10,000 edits on a 10 MB document, and with a quarter of each. Linear time gives a ratio near 4.
//
//   node bench/editing.js
const { spawnSync } = require("node:child_process");
const { parse } = require("..");

const EDITS = 10_000;
const RECORDS_PER_EDIT = 5;
const WORST_RATIO = 8;

const record = (id) => `  <item id="${id}">
    <name>The item that has the number ${id}</name>
    <price currency="EUR">12.50</price>
    <note>A few words about it, so that it takes about two hundred bytes.</note>
  </item>
`;
const catalog = (edits) =>
  `<catalog>\n${Array.from({ length: edits * RECORDS_PER_EDIT }, (_, id) => record(id)).join("")}</catalog>\n`;

const onItems = (edit) => (document) =>
  document.select("//item").forEach((item, i) => i % RECORDS_PER_EDIT === 0 && edit(item, document));

const WORK = {
  "nothing but parse and toBytes": () => {},
  setAttribute: onItems((item) => item.setAttribute("seen", "yes")),
  "a query, then setText": onItems((item) => item.select("price")[0].setText("9.99")),
  after: onItems((item) => item.after('<item id="new">\n  <name>New</name>\n</item>')),
  "append to the root, found by a query": (document, edits) => {
    for (let i = 0; i < edits; i++) document.select("/catalog")[0].append("<item/>").setText(`${i}`);
  },
  replaceWith: onItems((item) => item.replaceWith("<gone/>")),
  "a query for the next sibling, then remove": onItems((item) =>
    item.select("following-sibling::item[1]")[0].remove(),
  ),
  "a query for the first item, then remove": (document, edits) => {
    for (let i = 0; i < edits; i++) document.select("/catalog/item[1]")[0].remove();
  },
};

function measure(name, edits) {
  const bytes = Buffer.from(catalog(edits));
  parse("<a/>").select("/a")[0].append("<b/>");
  const start = process.cpuUsage();
  const document = parse(bytes);
  WORK[name](document, edits);
  document.toBytes();
  const { user, system } = process.cpuUsage(start);
  return { size: bytes.length, seconds: (user + system) / 1e6, peak: process.resourceUsage().maxRSS / 1024 };
}

if (process.argv.length > 2) {
  console.log(JSON.stringify(measure(process.argv[2], Number(process.argv[3]))));
} else {
  for (const name of Object.keys(WORK)) {
    const [small, large] = [EDITS / 4, EDITS].map((edits) =>
      JSON.parse(spawnSync(process.execPath, [__filename, name, edits], { encoding: "utf8" }).stdout),
    );
    const ratio = large.seconds / small.seconds;
    const figures = `${large.seconds.toFixed(2)} s of CPU, ${large.peak.toFixed(0)} MB, ratio ${ratio.toFixed(1)}`;
    console.log(`${name.padEnd(44)} ${(large.size / 1e6).toFixed(1)} MB: ${figures}`);
    if (ratio > WORST_RATIO) process.exitCode = 1;
  }
}

const { spawnSync } = require("node:child_process");
const { environment, launcher, scratch } = require("../../support/command");

// A small heap stands in for a large file: neither has room for an object for each line.
const COUNT = 400_000;
const rows = (row) => row.repeat(COUNT);

function inSmallHeap(...flags) {
  const cwd = scratch({ "a.xml": `<r>\n${rows("<v>1</v>\n")}</r>\n` });
  const args = ["--max-old-space-size=24", launcher("xmlformat"), ...flags, "a.xml"];
  return spawnSync(process.execPath, args, { cwd, env: environment(), encoding: "utf8", maxBuffer: 1e8 })
    .stdout;
}

test("--lines works", () => {
  expect(inSmallHeap("--lines", "2:2") === `<r>\n ${rows("<v>1</v>\n")}</r>\n`).toBe(true);
});

test("--diff works", () => {
  const header = `--- a/a.xml\n+++ b/a.xml\n@@ -1,${COUNT + 2} +1,${COUNT + 2} @@\n`;
  expect(
    inSmallHeap("--diff") === `${header} <r>\n${rows("-<v>1</v>\n")}${rows("+ <v>1</v>\n")} </r>\n`,
  ).toBe(true);
});

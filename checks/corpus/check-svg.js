// Formats every SVG file in some folders in several ways; rsvg-convert must draw the same pixels.
const { execFileSync } = require("node:child_process");
const fs = require("node:fs");
const { check } = require("../..");
const { filesUnder } = require("../files");
const { formatIn, TIDYING } = require("./ways");

const WAYS = { "the svg preset": [{ preset: "svg" }], ...TIDYING };

// One encoder makes equal PNG files of equal pixels. Enlarging shows small shifts in 16-pixel icons.
const render = (input) =>
  execFileSync("rsvg-convert", ["--width", "256", "--keep-aspect-ratio"], { input, maxBuffer: Infinity });

const files = filesUnder(process.argv.slice(2), ["svg"]);
if (files.length === 0) {
  console.error("usage: node checks/corpus/check-svg.js FOLDER_OF_SVG_FILES...");
  process.exit(2);
}

for (const [name, way] of Object.entries(WAYS)) {
  let changed = 0;
  let different = 0;
  let unstable = 0;
  for (const file of files) {
    const original = fs.readFileSync(file);
    const formatted = formatIn(way, original);
    if (original.equals(formatted)) continue;
    changed++;
    if (!render(original).equals(render(formatted))) {
      different++;
      console.log(`${file}: the pixels differ`);
    }
    if (!check(formatted, way.at(-1))) {
      unstable++;
      console.log(`${file}: a second run changes it`);
    }
  }
  console.log(
    `${name}: ${files.length} files, ${changed} changed, ${different} drawn differently, ${unstable} changed again by a second run`,
  );
  if (different + unstable > 0) process.exitCode = 1;
}

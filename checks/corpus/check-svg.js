// Formats every SVG file in some folders in several ways; rsvg-convert must draw the same pixels.
const { spawnSync } = require("node:child_process");
const fs = require("node:fs");
const { check } = require("../..");
const { filesUnder } = require("../files");
const { formatIn, TIDYING } = require("./ways");

const WAYS = { "the svg preset": [{ preset: "svg" }], ...TIDYING };

// One encoder makes equal PNG files of equal pixels. Enlarging shows small shifts in 16-pixel icons.
function render(input) {
  const args = ["--width", "256", "--keep-aspect-ratio"];
  const { error, status, stdout } = spawnSync("rsvg-convert", args, { input, maxBuffer: Infinity });
  if (error) throw new Error(`cannot run rsvg-convert: ${error.message}`);
  return status === 0 ? stdout.toString("latin1") : undefined;
}

const files = filesUnder(process.argv.slice(2), ["svg"]);
if (files.length === 0) {
  console.error("usage: node checks/corpus/check-svg.js FOLDER_OF_SVG_FILES...");
  process.exit(2);
}

const pictures = new Map();
for (const file of files) {
  const picture = render(fs.readFileSync(file));
  if (picture) pictures.set(file, picture);
  else console.log(`${file}: rsvg-convert cannot draw the original`);
}
if (pictures.size === 0) process.exitCode = 2;

for (const [name, way] of Object.entries(WAYS)) {
  let changed = 0;
  let different = 0;
  let unstable = 0;
  for (const [file, picture] of pictures) {
    const original = fs.readFileSync(file);
    const formatted = formatIn(way, original);
    if (original.equals(formatted)) continue;
    changed++;
    if (render(formatted) !== picture) {
      different++;
      console.log(`${file}: the pixels differ`);
    }
    if (!check(formatted, way.at(-1))) {
      unstable++;
      console.log(`${file}: a second run changes it`);
    }
  }
  console.log(
    `${name}: ${pictures.size} files, ${changed} changed, ${different} drawn differently, ${unstable} changed again by a second run`,
  );
  if (different + unstable > 0) process.exitCode = 1;
}

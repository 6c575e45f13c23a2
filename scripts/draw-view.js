// Draws docs/view.svg from what the built command prints, on a light and on a dark background.
const { execFileSync } = require("node:child_process");
const fs = require("node:fs");
const path = require("node:path");

const root = path.join(__dirname, "..");
const LOG =
  '10:42:01 sent <order id="7"><!-- gift --><item sku="A-1"><qty>2</qty></item></order>\n' +
  '10:42:02 got <?xml version="1.0"?><reply ok="true"><eta>Friday</eta><note>Thank y';
const THEMES = [
  { background: "#ffffff", text: "#1f2328" },
  { background: "#14171c", text: "#e6edf3" },
];
const [WIDTH, LINE, MARGIN] = [400, 19, 16];

/** A colour of xterm's palette: a cube of six levels from 16, and greys from 232. */
function rgb(index) {
  if (index >= 232) return Array(3).fill(8 + 10 * (index - 232));
  const levels = [36, 6, 1].map((step) => Math.floor((index - 16) / step) % 6);
  return levels.map((level) => level && 55 + 40 * level);
}

function svgLine(line, row) {
  const escaped = line.replaceAll("&", "&amp;").replaceAll("<", "&lt;").replaceAll(">", "&gt;");
  const spans = escaped
    .replaceAll("\x1b[0m", "</tspan>")
    // eslint-disable-next-line no-control-regex -- colour codes start with one
    .replace(/\x1b\[38;5;(\d+)m/g, (_, index) => `<tspan fill="rgb(${rgb(Number(index))})">`);
  return `<text x="${MARGIN}" y="${MARGIN + LINE * (row + 0.75)}" xml:space="preserve">${spans}</text>`;
}

const command = [path.join(root, "bin/xmlformat.js"), "--view", "--color", "always"];
const output = execFileSync(process.execPath, command, { input: LOG, encoding: "utf8", stdio: "pipe" });
const lines = ["$ tail -f app.log | xmlformat --view", ...output.trimEnd().split("\n")];
const height = 2 * MARGIN + LINE * lines.length;
const panels = THEMES.map(
  ({ background, text }, column) => `<g transform="translate(${column * (WIDTH + MARGIN)})" fill="${text}">
<rect x="0.5" y="0.5" width="${WIDTH - 1}" height="${height - 1}" rx="6" fill="${background}" stroke="#808080"/>
${lines.map(svgLine).join("\n")}
</g>`,
);
const width = 2 * WIDTH + MARGIN;
fs.writeFileSync(
  path.join(root, "docs/view.svg"),
  `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}" font-family="Menlo, Consolas, DejaVu Sans Mono, monospace" font-size="14">
<title>A log with XML in it, laid out and coloured by xmlformat --view</title>
${panels.join("\n")}
</svg>
`,
);

// Checks that formatting leaves HTML pages the same to parse5 and to a browser, and that once is enough.
//
//   node checks/corpus/check-html.js [--pages N] FOLDER…
//
// The browser is `chromium` on PATH, or CHROMIUM. Every request is answered from disk or refused.
const fs = require("node:fs");
const { isDeepStrictEqual, parseArgs } = require("node:util");
const { check } = require("../..");
const hardCases = require("../../test/support/hard-html");
const { htmlMeaning } = require("../../test/support/html-meaning");
const { launchBrowser } = require("./browser");
const { filesUnder } = require("../files");
const { formatIn, TIDYING } = require("./ways");

const ORIGIN = "http://localhost";
const HTML = { parser: "html" };
const WAYS = { "by default": [{}], ...TIDYING };

function report(title, pages, failures) {
  console.log(`${title}: ${pages.length - failures.length} of ${pages.length}`);
  for (const failure of failures.slice(0, 10)) console.log(`  ${failure}`);
  if (failures.length > 0 || pages.length === 0) process.exitCode = 1;
}

function firstDifference(a, b) {
  const at = [...a].findIndex((character, i) => character !== b[i]);
  return [a, b].map((text) => JSON.stringify(text.slice(Math.max(0, at - 30), at + 30))).join(" became ");
}

async function compareInBrowser(pages) {
  const browser = await launchBrowser();
  const tab = await (await browser.newContext({ offline: true, serviceWorkers: "block" })).newPage();
  let body;
  await tab.route("**", (route) => {
    const url = new URL(route.request().url());
    const file = decodeURIComponent(url.pathname);
    if (url.origin !== ORIGIN) return route.abort();
    if (route.request().frame() === tab.mainFrame() && route.request().isNavigationRequest()) {
      return route.fulfill({ body, contentType: "text/html; charset=utf-8" });
    }
    return file.endsWith(".css") && fs.existsSync(file) ? route.fulfill({ path: file }) : route.abort();
  });
  async function innerText(name, html) {
    body = html;
    await tab.goto(new URL(name, ORIGIN).href);
    return tab.evaluate("document.body.innerText");
  }
  const failures = [];
  for (const { name, before, after } of pages) {
    const texts = [await innerText(name, before), await innerText(name, after)];
    if (texts[0] !== texts[1]) failures.push(`${name}: ${firstDifference(...texts)}`);
  }
  await browser.close();
  return failures;
}

async function checkWay(way, files, pagesInBrowser) {
  const page = ([name, before]) => ({ name, before, after: formatIn(way, before, HTML) });
  const real = files.map((file) => page([file, fs.readFileSync(file, "utf8")]));
  const hard = Object.entries(hardCases).map(page);
  const all = [...real, ...hard];
  console.log(`changed: ${all.filter(({ before, after }) => before !== after).length} of ${all.length}`);
  const failing = (test) => all.filter((each) => !test(each)).map(({ name }) => name);
  report(
    "same parse5 tree",
    all,
    failing(({ before, after }) => isDeepStrictEqual(htmlMeaning(before), htmlMeaning(after))),
  );
  report(
    "second run changes nothing",
    all,
    failing(({ after }) => check(after, { ...HTML, ...way.at(-1) })),
  );

  const step = Math.max(1, Math.floor(real.length / pagesInBrowser));
  const sample = real.filter((_, i) => i % step === 0);
  report("same innerText, real pages with their style sheets", sample, await compareInBrowser(sample));
  report("same innerText, hard cases", hard, await compareInBrowser(hard));
}

async function main() {
  const { values, positionals } = parseArgs({
    options: { pages: { type: "string", default: "100" } },
    allowPositionals: true,
  });
  for (const [name, way] of Object.entries(WAYS)) {
    console.log(`# ${name}`);
    await checkWay(way, filesUnder(positionals, ["html"]), Number(values.pages));
  }
}

main();

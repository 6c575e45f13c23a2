// Uses the built playground in Chromium as a person would, and compares its results with the library's.
//
//   npm run playground && node checks/corpus/check-playground.js [--screenshots FOLDER] [FOLDER…]
//
// The project's examples, and the XML and HTML in each FOLDER, are opened and downloaded.
const assert = require("node:assert/strict");
const fs = require("node:fs");
const path = require("node:path");
const { pathToFileURL } = require("node:url");
const { parseArgs } = require("node:util");
const { format, inferConfig, parseConfig } = require("../..");
const { launchBrowser } = require("./browser");
const { filesUnder, XML } = require("../files");

const { values, positionals } = parseArgs({
  options: { screenshots: { type: "string" } },
  allowPositionals: true,
});
const root = path.join(__dirname, "../..");
const address = pathToFileURL(path.join(root, "playground/dist/playground.html")).href;

/** The page, by what a person sees in it. */
class Playground {
  constructor(tab) {
    this.tab = tab;
  }

  async status() {
    await this.tab.waitForSelector("body[aria-busy=false]");
    return this.tab.getByRole("status").textContent();
  }

  press(name) {
    return this.tab.getByText(name, { exact: true }).click();
  }

  async paste(pane, text) {
    await this.tab.getByRole("textbox", { name: pane }).press("ControlOrMeta+a");
    await (text ? this.tab.keyboard.insertText(text) : this.tab.keyboard.press("Delete"));
  }

  async open(name, buffer) {
    await this.tab.setInputFiles("input[type=file]", { name, buffer, mimeType: "text/plain" });
    await this.tab.getByRole("heading", { name, exact: true }).waitFor();
  }

  async copied() {
    await this.status();
    await this.tab.getByRole("button", { name: /^Cop/ }).click();
    return this.tab.evaluate("navigator.clipboard.readText()");
  }

  async downloaded() {
    await this.status();
    const [download] = await Promise.all([this.tab.waitForEvent("download"), this.press("Download")]);
    return fs.readFileSync(await download.path());
  }

  async screenshot(name) {
    await this.status();
    if (values.screenshots) await this.tab.screenshot({ path: path.join(values.screenshots, `${name}.png`) });
  }
}

const CHECKS = {
  async "every example is formatted"(page) {
    await page.screenshot("start");
    for (const label of await page.tab.locator("#sample option:not([hidden])").allTextContents()) {
      await page.tab.getByLabel("Examples").selectOption(label);
      assert.match(await page.status(), /lines? (became|changed)/, label);
    }
  },

  async "the result follows the document, the preset and the indent"(page) {
    await page.paste("Document", "<a> <b>é</b>");
    await page.tab.keyboard.type("<c/></a>");
    assert.equal(await page.copied(), "<a>\n  <b>é</b>\n  <c/>\n</a>\n");
    await page.tab.getByLabel(/^\s*Indent/).selectOption("tabs");
    assert.equal(await page.copied(), "<a>\n\t<b>é</b>\n\t<c/>\n</a>\n");
    await page.tab.getByLabel(/^\s*Preset/).selectOption("minify");
    assert.equal(await page.copied(), "<a><b>é</b><c/></a>\n");
  },

  async "the diff shows the lines that change"(page) {
    await page.tab.getByLabel("Examples").selectOption("Maven POM, to tidy");
    await page.press("Diff");
    await page.screenshot("diff");
    const changed = await page.tab.locator(".cm-changedLine").allTextContents();
    assert.equal(changed.length, 3);
    assert.equal(changed[1], "        <dependency>");
  },

  async "a config applies, XPath included"(page) {
    const [text, config] = ["<a><b><c/></b><b><c/></b></a>", "//b[last()]\n  subindent = 6\n"];
    await page.paste("Document", text);
    await page.paste("Config", config);
    assert.equal(await page.copied(), format(text, { preset: "tidy", config: parseConfig(config) }));
    assert.match(await page.copied(), /^ {8}<c/m);
  },

  async "an inferred config is the library's"(page) {
    const text = "<a>\n   <b>\n      <c/>\n   </b>\n   <b><c/></b>\n</a>\n";
    await page.paste("Document", text);
    await page.press("Infer from the document");
    await page.tab.getByText("# Inferred from").waitFor();
    assert.equal(await page.copied(), format(text, { config: parseConfig(inferConfig(text)) }));
  },

  async "a fault is reported with its place"(page) {
    await page.paste("Document", "<a>\n<b></a>");
    assert.match(await page.status(), /^Line 2, column \d+: /);
    assert.equal(await page.tab.getByText("Download").isDisabled(), true);
    await page.screenshot("fault");
    await page.paste("Document", "<a>b</a>");
    await page.paste("Config", "a\n  subindnet = 2");
    assert.match(await page.status(), /^Config, line 2.*subindent/);
    await page.paste("Config", "a\n  text-command = cat");
    assert.match(await page.status(), /cannot run commands/);
    await page.paste("Config", "*DOCUMENT\n  extends = ./other.conf");
    assert.match(await page.status(), /no such file/);
  },

  async "markup is shown as text"(page) {
    const text = '<div><img src="a.png" onerror="document.title=1"><script>document.title=2</script></div>';
    await page.paste("Document", text);
    assert.match(await page.status(), /^HTML/);
    await page.press("Diff");
    assert.equal(await page.copied(), format(text, { preset: "tidy", parser: "html" }));
    assert.equal(await page.tab.locator("main img[src], main script").count(), 0);
    assert.equal(await page.tab.title(), "xmlformat playground");
  },

  async "a file keeps its encoding and line ends, even once edited"(page) {
    const declaring = (name, body) => `<?xml version="1.0" encoding="${name}"?>\r\n<a><b>${body}</b></a>\r\n`;
    const files = {
      "latin.xml": (body) => Buffer.from(declaring("ISO-8859-15", body), "latin1"),
      "wide.xml": (body) => Buffer.from(`\ufeff${declaring("UTF-16", body)}`, "utf16le"),
    };
    for (const [name, bytesWith] of Object.entries(files)) {
      await page.open(name, bytesWith("é"));
      await page.tab.getByRole("textbox", { name: "Document" }).press("ArrowDown");
      for (let i = 0; i < "<a><b>".length; i++) await page.tab.keyboard.press("ArrowRight");
      await page.tab.keyboard.insertText("ü");
      assert.deepEqual(await page.downloaded(), format(bytesWith("üé"), { preset: "tidy" }));
    }
  },

  async "a dropped file is opened"(page) {
    const dataTransfer = await page.tab.evaluateHandle(`{
      const transfer = new DataTransfer();
      transfer.items.add(new File(["<a><b/></a>"], "dropped.xml"));
      transfer;
    }`);
    await page.tab.getByRole("textbox", { name: "Document" }).dispatchEvent("drop", { dataTransfer });
    await page.tab.getByRole("heading", { name: "dropped.xml" }).waitFor();
    assert.equal(await page.copied(), "<a>\n  <b/>\n</a>\n");
  },

  async "files come out as from the library"(page) {
    const files = filesUnder([path.join(root, "examples/presets"), ...positionals], [...XML, "html"]);
    assert.notEqual(files.length, 0);
    for (const [i, file] of files.entries()) {
      const [filePath, bytes] = [`${i}-${path.basename(file)}`, fs.readFileSync(file)];
      await page.open(filePath, bytes);
      assert.deepEqual(await page.downloaded(), format(bytes, { preset: "tidy", filePath }), file);
    }
  },

  async "the page's policy forbids requests"(page) {
    const directive = await page.tab.evaluate(`new Promise((resolve) => {
      document.addEventListener("securitypolicyviolation", (event) => resolve(event.effectiveDirective));
      fetch("data:,a").then(() => resolve("allowed"), () => {});
    })`);
    assert.equal(directive, "connect-src");
  },

  async "it fits a phone, in the dark"(page) {
    await page.tab.setViewportSize({ width: 390, height: 800 });
    await page.tab.emulateMedia({ colorScheme: "dark" });
    await page.screenshot("phone");
    assert.equal(await page.tab.evaluate("document.documentElement.scrollWidth"), 390);
  },
};

async function main() {
  const browser = await launchBrowser();
  const context = await browser.newContext({
    offline: true,
    viewport: { width: 1400, height: 600 },
    permissions: ["clipboard-read", "clipboard-write"],
  });
  for (const [title, check] of Object.entries(CHECKS)) {
    const tab = await context.newPage();
    const troubles = [];
    tab.on("pageerror", ({ message }) => troubles.push(message));
    tab.on("request", (request) => request.url() === address || troubles.push(request.url()));
    try {
      await tab.goto(address);
      await check(new Playground(tab));
      assert.deepEqual(
        troubles.filter((trouble) => !/^(blob|data):/.test(trouble)),
        [],
      );
      console.log(`ok: ${title}`);
    } catch (error) {
      console.log(`FAILED: ${title}\n${error.message}`);
      process.exitCode = 1;
    }
    await tab.close();
  }
  await browser.close();
}

main();

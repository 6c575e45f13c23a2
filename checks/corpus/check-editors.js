// Runs the recipes of docs/editors.md in real Neovim, Emacs and Vim: each changes a file and saves it.
// Needs Debian's neovim, emacs-nox, elpa-eglot and vim.
const { spawnSync } = require("node:child_process");
const fs = require("node:fs");
const os = require("node:os");
const path = require("node:path");

const root = path.join(__dirname, "../..");
const page = fs.readFileSync(path.join(root, "docs/editors.md"), "utf8");
const recipe = (kind) =>
  Array.from(page.matchAll(new RegExp(`^\`\`\`${kind}\\n([^]*?)^\`\`\``, "gm"))).at(-1)[1];

const UNTIL_READY =
  "lua vim.wait(20000, function() return next(vim.lsp.buf_get_clients()) and vim.lsp.buf.server_ready() end)";
const IN_EMACS = `(progn (run-hooks 'post-command-hook)
  (with-timeout (20) (while (not (eglot-current-server)) (accept-process-output nil 0.1)))
  (goto-char (point-min)) (search-forward "old") (replace-match "new") (save-buffer) (kill-emacs 0))`;
const EDITORS = {
  nvim: [
    "init.lua",
    recipe("lua"),
    ["--headless", "-n", "-i", "NONE", "-u", "init.lua", "-c", UNTIL_READY, "-c", "%s/old/new/", "-c", "wq"],
  ],
  emacs: [
    "init.el",
    recipe("elisp"),
    ["--batch", "-f", "package-initialize", "-l", "init.el"],
    ["--eval", IN_EMACS],
  ],
  vim: [
    "vimrc",
    recipe("vim"),
    ["-N", "-n", "-es", "-i", "NONE", "-u", "vimrc", "-c", "%s/old/new/", "-c", "wq"],
  ],
};

const SIGNED =
  '<r><a>old</a><Signature xmlns="http://www.w3.org/2000/09/xmldsig#">\n<SignedInfo/><SignatureValue/></Signature></r>\n';
const CASES = {
  "untidy, with wide characters": [
    "<r>\n<a>😀é old</a><b/>\n</r>\n",
    "<r>\n  <a>😀é new</a>\n  <b/>\n</r>\n",
  ],
  "fewer lines": ["<r>\n\n\n\n\n<a>old</a></r>\n", "<r>\n  <a>new</a>\n</r>\n"],
  CRLF: ["<r>\r\n<a>old</a><b/>\r\n</r>\r\n", "<r>\r\n  <a>new</a>\r\n  <b/>\r\n</r>\r\n"],
  broken: ["<r>\n<a>old</r>\n", "<r>\n<a>new</r>\n"],
  signed: [SIGNED, SIGNED.replace("old", "new")],
};

const cwd = fs.mkdtempSync(path.join(os.tmpdir(), "xmlformat-editors-"));
const env = { PATH: `${cwd}:${process.env.PATH}`, HOME: cwd, LANG: "C.UTF-8" };
const file = path.join(cwd, "it's a.xml");
fs.symlinkSync(path.join(root, "bin/xmlformat.js"), path.join(cwd, "xmlformat"));
fs.writeFileSync(path.join(cwd, "xmlformat.conf"), "*DEFAULT\n  subindent = 2\n");
for (const [editor, [initFile, text, before, after = []]] of Object.entries(EDITORS)) {
  fs.writeFileSync(path.join(cwd, initFile), text);
  for (const [name, [input, expected]] of Object.entries(CASES)) {
    fs.writeFileSync(file, input);
    const { error, stderr } = spawnSync(editor, [...before, file, ...after], {
      cwd,
      env,
      input: "",
      timeout: 60_000,
    });
    const saved = fs.readFileSync(file, "utf8");
    console.log(
      `${editor}, ${name}: ${saved === expected ? "right" : `WRONG: ${JSON.stringify(saved)}\n${error ?? stderr}`}`,
    );
    if (saved !== expected) process.exitCode = 1;
  }
}
fs.rmSync(cwd, { recursive: true });

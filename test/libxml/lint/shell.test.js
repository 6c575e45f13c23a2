const { read } = require("../../support/command");
const { DECLARATION, lint } = require("./lint");

const d =
  '<!DOCTYPE r SYSTEM "t"><r xml:base="top/"><e k="v" xml:base="in/">text</e><e/><p xmlns="u:p"/></r>';
const files = { d, t: "<!ELEMENT r EMPTY>", other: "<other/>" };
const shell = (commands) => lint("--shell d", files, { input: commands.split("; ").join("\n") });

test.each([
  ["cd r; ls", "-a-        1 e\n---        0 e\n--n        0 p\n"],
  ["ls r/e[1]", "t--        4 text\n"],
  ["cd r/e[2]; pwd; cd ..; pwd; cd; pwd", "/r/e[2]\n/r\n/\n"],
  ["cat //@k; cd r/e[2]; cat", ' -------\n k="v"\n<e/>\n'],
  ["dir r/*[3]", "ELEMENT p\n  default namespace href=u:p\n"],
  ["du", "/\nr\n  e\n  e\n  p\n"],
  ["base; cd r/e[1]; base", "d\ntop/in/\n"],
  [
    "xpath count(//e); xpath //e[2]",
    "Object is a number : 2\nObject is a Node Set :\nSet contains 1 nodes:\n1  ELEMENT e\n",
  ],
  ["setns x=u:p; cd //x:p; pwd", "/r/*[3]\n"],
  ["cd r; load other; du", "/\nother\n"],
  ["whereis //e; cd r; whereis", "/r/e[1]\n/r/e[2]\n/r\n"],
  ["grep ex; cd r/e[2]; grep ex", "/r/e[1] : t--        4 text\n"],
  ["cd r/e[1]; set a<b c='d'/>; cat", '<e k="v" xml:base="in/">a<b c="d"/></e>\n'],
  ["cd r/e[1]; set <i/>; set x; cat", '<e k="v" xml:base="in/">x</e>\n'],
  ["exit; pwd", ""],
])("%s", (commands, expected) => {
  const { status, stdout, stderr } = shell(commands);
  expect([status, stdout.replace(/[/rep] > /g, ""), stderr]).toEqual([0, expected, ""]);
});

test("help lists every command", () => {
  const names = shell("help")
    .stdout.replace("/ > ", "")
    .match(/(?<=^ {2})[a-z]+/gm);
  expect(names.join(" ")).toBe(
    "ls cd pwd whereis grep cat dir du base xpath setns setrootns set validate load save write help exit",
  );
});

test.each(["validate", "validate t"])("%s reads the DTD", (command) => {
  expect(shell(command).stderr).toContain("d:1:24: Element r was declared EMPTY");
});

test("write saves the node, and save the document", () => {
  const { cwd } = shell("load other; save copy; save; load d; cd r/e[2]; write part");
  expect(["copy", "other", "part"].map((name) => read(cwd, name))).toEqual([
    `${DECLARATION}<other/>\n`,
    `${DECLARATION}<other/>\n`,
    "<e/>\n",
  ]);
});

test("a mistake is reported and changes nothing", () => {
  const { stdout, stderr } = shell("cd r; cd e; cd 1; cd [; load none; write; setns x; fly; pwd");
  expect(stdout).toMatch(/r > \/r\nr > $/);
  expect(stderr).toMatch(
    /selects 2 nodes[^]*is a number[^]*Invalid expression[^]*none: cannot read[^]*write needs FILE[^]*PREFIX=URI[^]*unknown command "fly"/,
  );
});

test("set reads its XML in the node's namespaces and entities, and setrootns binds the root's", () => {
  const d = '<!DOCTYPE r [<!ENTITY e "E">]><r xmlns="u:d" xmlns:p="u:p" k="">&e;<!--note--></r>';
  const input = `grep ot\ncd *\nset <a p:b="1" xml:lang="en">&e;</a>\nset <a\nset <q:a/>\nsetrootns
    whereis defaultns:a[string()="E"][lang("en")]/@p:b\ncd @k\nset <a/>\nset &lt;\nsave copy`;
  const { cwd, stdout, stderr } = lint("--shell d", { d }, { input });
  expect(stdout.replace(/[/rk] > /g, "")).toBe("/*/comment() : c--        4 \n/*/*/@p:b\n");
  expect(stderr).toMatch(/not well-formed[^]*prefix q[^]*an attribute can only hold text/);
  expect(read(cwd, "copy")).toContain('k="&lt;"><a p:b="1" xml:lang="en">&e;</a></r>');
});

const { read, root, run } = require("../../support/command");

test.each([
  ["xmlformat-lint", [["--help"]]],
  ["xmlformat-catalog", [["--help"], ["update", "--help"]]],
])("the manual page of %s has the flags of --help", (command, helps) => {
  const flags = helps.flatMap((args) => run(command, args).stdout.match(/(?<=^ {2}(-\w, )?)--[\w-]+/gm));
  const page = read(root, "man", `${command}.1`).replaceAll("\\-", "-");
  expect(page.match(/(?<=^\.TP\n.*)--[\w-]+/gm)).toEqual(flags);
});

test("each flag that the manual page calls refused is refused by name", () => {
  const [list] = read(root, "man/xmlformat-lint.1")
    .replaceAll("\\-", "-")
    .match(/(?<=refused by name:)[^.]+/);
  const flags = list.match(/--[\w-]+/g);
  expect(flags).toContain("--schematron");
  for (const flag of flags)
    expect(run("xmlformat-lint", [flag]).stderr).toContain(`${flag} is a flag of xmllint`);
});

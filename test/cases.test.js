// Small files that a user would meet, each run through the command.
const fs = require("node:fs");
const path = require("node:path");
const { run, scratch } = require("./support/command");

describe.each(require("./cases.json"))("$topic", (each) => {
  test(each.name, () => {
    const { file, input, files, args, infer, stdin, output, keeps } = each;
    const cwd = scratch({ [file]: input, ...files });
    if (infer) {
      const config = run("xmlformat", ["--infer-config", file], { cwd }).stdout;
      fs.writeFileSync(path.join(cwd, "xmlformat.conf"), config);
    }
    const { status, stdout } = run("xmlformat", stdin ? args : [...args, file], {
      cwd,
      input: stdin ? input : "",
    });
    expect(status).toBe(0);
    if (keeps) expect(keeps.filter((part) => !stdout.includes(part))).toEqual([]);
    else expect(stdout).toBe(output);
  });
});

const fs = require("node:fs");
const path = require("node:path");
const { format } = require("../../../src");

const ROOT = path.join(__dirname, "../../..");
const FOLDER = path.join(ROOT, "examples/presets");
const read = (file) => fs.readFileSync(path.join(FOLDER, file), "utf8");
const namesIn = (folder, pattern) => fs.readdirSync(folder).flatMap((file) => pattern.exec(file)?.[1] ?? []);
const examples = namesIn(FOLDER, /^([\w-]+)\.xml$/);
const presets = namesIn(path.join(ROOT, "conf"), /^(.+)\.conf$/).filter((name) => name !== "html");

describe.each(examples)("the example %s", (name) => {
  const [preset] = name.split("-");
  const [input, output] = [read(`${name}.xml`), read(`${name}.formatted.xml`)];

  test("is formatted as shown", () => {
    expect(output).not.toBe(input);
    expect(format(input, { preset, strict: true })).toBe(output);
  });

  test("is unchanged by a second run", () => {
    expect(format(output, { preset })).toBe(output);
  });
});

test.each(presets)("%s has an example and a short description", (preset) => {
  expect(examples).toContain(preset);
  expect(fs.readFileSync(path.join(ROOT, "conf", `${preset}.conf`), "utf8")).toMatch(/^# .{1,83}\n/);
});

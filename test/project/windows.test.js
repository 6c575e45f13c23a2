// What Node documents for Windows, acted out here.
const fs = require("node:fs");
const { formatFile } = require("../../src");
const { readStandardInput } = require("../../src/files/read-file");
const { writeFile } = require("../../src/files/safe-write");
const { FileFinder } = require("../../src/project/find/find-files");
const { read, scratch } = require("../support/command");
const { errorOf } = require("../support/library");

const failure = (code) => Object.assign(new Error(`${code}: it failed, call`), { code });
const platform = Object.getOwnPropertyDescriptor(process, "platform");

beforeEach(() => Object.defineProperty(process, "platform", { value: "win32" }));
afterEach(() => {
  Object.defineProperty(process, "platform", platform);
  jest.restoreAllMocks();
});

describe("a rename over a file that is open", () => {
  function formatWhile(rename) {
    const cwd = scratch({ "a.xml": "<a/>" });
    const real = fs.renameSync;
    jest.spyOn(fs, "renameSync").mockImplementation((from, to) => rename(to) ?? real(from, to));
    return { cwd, write: () => formatFile(`${cwd}/a.xml`, { preset: "data", write: true }) };
  }

  test("is tried again", () => {
    const codes = ["EPERM", "EBUSY", "EACCES"];
    const { cwd, write } = formatWhile(() => {
      if (codes.length > 0) throw failure(codes.pop());
    });
    write();
    expect([read(cwd, "a.xml"), fs.readdirSync(cwd), codes]).toEqual(["<a/>\n", ["a.xml"], []]);
  });

  test("is given up in the end", () => {
    const { cwd, write } = formatWhile(() => {
      throw failure("EPERM");
    });
    expect(errorOf(write).reason).toBe("cannot write: it failed");
    expect([read(cwd, "a.xml"), fs.readdirSync(cwd)]).toEqual(["<a/>", ["a.xml"]]);
  });

  test("does not undo what its holder saved", () => {
    const { cwd, write } = formatWhile((file) => {
      if (read(file) === "<saved/>") return;
      fs.writeFileSync(file, "<saved/>");
      throw failure("EBUSY");
    });
    expect(errorOf(write).reason).toMatch(/edited in the meantime/);
    expect(read(cwd, "a.xml")).toBe("<saved/>");
  });
});

test.each([[["<a>", "</a>"]], [[]]])("a pipe that ends with EOF keeps %j", (chunks) => {
  const left = [...chunks];
  const real = fs.readSync;
  jest.spyOn(fs, "readSync").mockImplementation((descriptor, buffer, offset, ...rest) => {
    if (descriptor !== 0) return real(descriptor, buffer, offset, ...rest);
    if (left.length === 0) throw failure("EOF");
    return buffer.write(left.shift(), offset);
  });
  expect(readStandardInput("<stdin>").toString()).toBe(chunks.join(""));
});

test.each(["NUL", "nul", "Nul:"])("%s is no file", (name) => {
  const cwd = scratch();
  writeFile(`${cwd}/${name}`, [Buffer.from("<a/>")]);
  writeFile(`${cwd}/${name}l.xml`, [Buffer.from("<a/>")]);
  expect(fs.readdirSync(cwd)).toEqual([`${name}l.xml`]);
});

test("patterns ignore letter case", () => {
  const cwd = scratch({ "A.XML": "", "Gen/b.xml": "", "Sub/c.Xml": "", ".xmlformatrc": "ignore[] = gen" });
  const finder = new FileFinder({ ignore: [] });
  finder.add(`${cwd}/**/*.xml`);
  expect(finder.files.map(({ file }) => file)).toEqual([`${cwd}/A.XML`, `${cwd}/Sub/c.Xml`]);
});

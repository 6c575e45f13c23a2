const { Pattern } = require("../../../src/libxml/lint/pattern");
const { errorOf } = require("../../support/library");
const { lint } = require("./lint");

/** The depths that match on the way down /a/b/b/c, and then into a `b` that has a namespace. */
function matches(text) {
  const pattern = new Pattern(text);
  let progress = pattern.start;
  return [..."abbcb"].flatMap((localName, depth) => {
    const [isMatch, inside] = pattern.enter({ localName, namespace: depth === 4 ? "urn:x" : "" }, progress);
    progress = inside;
    return isMatch ? depth : [];
  });
}

test.each([
  ["b", [1, 2]],
  ["/b", []],
  ["/a/b", [1]],
  [" b / child::c ", [3]],
  ["/a//c|/*", [0, 3]],
  [".//a", [0]],
  ["c/*", [4]],
  ["b/@*", []],
])("%j matches at %j", (text, depths) => {
  expect(matches(text)).toEqual(depths);
});

test.each(["", "/", "b/", "b c", "b[1]", "x:b", "..", "|b", "@k/b"])("%j is not a pattern", (text) => {
  expect(errorOf(() => new Pattern(text)).message).toContain("is not valid");
});

const paths = ({ stdout }) => stdout.replace(/^Node (.*) matches pattern .*\n/gm, "$1 ").trim();

test("paths are written as xmllint writes them, and entities count only with --noent", () => {
  const files = {
    "a.xml": `<!DOCTYPE a [<!ENTITY e "<i/>">]><a><b><c/></b><b/><x:b xmlns:x="u"/><d xmlns="v"/><f>&e;</f></a>`,
  };
  const plain = "/a /a/b[1] /a/b[1]/c /a/b /a/x:b /a/*[1] /a/f";
  expect(paths(lint("--stream --pattern * a.xml a.xml", files))).toBe(`${plain} ${plain}`);
  expect(lint("--stream --noent --pattern i a.xml", files).stdout).toBe("Node /a/f/i matches pattern i\n");
});

test("a later sibling counts only if its start tag ends in the same block", () => {
  const padded = (length) => `<a><b/>${" ".repeat(length - "<a><b/><b/>".length)}<b/></a>`;
  const files = { "in.xml": padded(516), "out.xml": padded(517), "mark.xml": `\ufeff${padded(514)}` };
  expect(paths(lint("--stream --pattern b in.xml out.xml mark.xml", files))).toBe(
    "/a/b[1] /a/b /a/b /a/b /a/b /a/b",
  );
});

test.each([
  ["--stream --pattern b[1] a.xml", 7, 'the pattern "b[1]" is not valid'],
  ["--stream --pattern b --xinclude a.xml", 1, "--stream --pattern does not go with --xinclude"],
])("%s fails", (args, status, message) => {
  expect(lint(args, { "a.xml": "<b/>" })).toMatchObject({
    status,
    stdout: "",
    stderr: expect.stringContaining(message),
  });
});

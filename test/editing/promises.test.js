// Random edits, judged by a second parser and by the same edits made to a plain tree of objects.
const fc = require("fast-check");
const { SaxesParser } = require("saxes");
const { parse } = require("../../src");
const { documents, tagSoup } = require("../support/generate");

const RUNS = { seed: Number(process.env.SEED ?? 1), numRuns: Number(process.env.RUNS ?? 300) };

function treeOf(xml) {
  const top = { children: [] };
  let open = top;
  const parser = new SaxesParser();
  parser.ENTITIES.ent = "&ent;";
  const addText = (text) => open.children.push(text);
  parser.on("text", addText);
  parser.on("cdata", addText);
  parser.on("opentag", ({ name, attributes }) => {
    open.children.push((open = { name, attributes: { ...attributes }, children: [], parent: open }));
  });
  parser.on("closetag", () => (open = open.parent));
  parser.write(xml).close();
  return top.children.find((child) => child.name);
}

const elementsOf = (element) => [element, ...element.children.filter(({ name }) => name).flatMap(elementsOf)];
const textOf = (node) => (node.name ? node.children.map(textOf).join("") : node);

/** Insertion and removal may add or take whitespace, which other tests look at. */
function outline(node) {
  if (!node.name) return node.replace(/[ \t\r\n]/g, "");
  return `<${node.name} ${JSON.stringify(node.attributes)}>${node.children.map(outline).join("")}</>`;
}

const characters = fc.constantFrom(..."a<>&]\"' \t\n\ré\u0085\u2028😀", "]]>", "&amp;", "\r\n", "$&");
const text = fc.array(characters, { maxLength: 6 }).map((list) => list.join(""));
const markup = fc.constantFrom(
  ...["<n/>", "<n k='1'\n   l='2'>\n  <m>x</m>\n</n>", "\n <n/> <m/>\n", "<!--c-->", "", " "],
  ...["]", "]]", ">", "a <n/> b", "<![CDATA[<]]>"],
);
const edit = fc.tuple(
  fc.nat(),
  fc.oneof(
    fc.tuple(fc.constant("setText"), text),
    fc.tuple(fc.constant("setAttribute"), fc.constantFrom("id", "b", "long", "new"), text),
    fc.tuple(fc.constant("removeAttribute"), fc.constantFrom("id", "b", "long", "new")),
    fc.tuple(fc.constantFrom("append", "before", "after", "replaceWith"), markup),
    fc.tuple(fc.constant("remove")),
  ),
);

function editTree(element, method, first, second) {
  const nodesFor = (parent) =>
    treeOf(`<x>${first}</x>`).children.map((node) => (node.name ? Object.assign(node, { parent }) : node));
  const { parent } = element;
  const splice = (offset, count, nodes) =>
    parent.children.splice(parent.children.indexOf(element) + offset, count, ...nodes);
  const methods = {
    setText: () => (element.children = [first]),
    setAttribute: () => (element.attributes[first] = second),
    removeAttribute: () => delete element.attributes[first],
    append: () => element.children.push(...nodesFor(element)),
    before: () => splice(0, 0, nodesFor(parent)),
    after: () => splice(1, 0, nodesFor(parent)),
    replaceWith: () => splice(0, 1, nodesFor(parent)),
    remove: () => splice(0, 1, []),
  };
  methods[method]();
}

const rooted = documents()
  .map((xml) => `<root>${xml.replace(/^<\?xml.*?\?>(\n<!DOCTYPE.*\n)?/, "")}</root>`)
  .filter(isWellFormed);

function isWellFormed(xml) {
  try {
    return Boolean(treeOf(xml));
  } catch {
    return false;
  }
}

test.each([
  ["XML", documents({ switches: true }), {}],
  ["HTML", tagSoup(), { parser: "html" }],
])("%s comes back as it was, even once every node has been read", (_, inputs, options) => {
  const property = fc.property(inputs, (input) => {
    const document = parse(input, options);
    expect(document.toString()).toBe(input);
    // This makes every element write itself from its parts.
    for (const element of document.select("//*")) element.setAttribute("zz", "");
    for (const element of document.select("//*[@zz]")) element.removeAttribute("zz");
    expect(document.toString()).toBe(input);
    expect(Buffer.from(document.toBytes()).toString()).toBe(input);
  });
  fc.assert(property, RUNS);
});

test("any edits give the document that they mean, and queries see it at each step", () => {
  const property = fc.property(rooted, fc.array(edit, { maxLength: 8 }), (input, edits) => {
    const document = parse(input);
    const model = treeOf(input);
    for (const [choice, [method, ...args]] of edits) {
      const elements = document.select("//*");
      const index = choice % elements.length;
      if (index === 0 && !/^set|Attribute|append/.test(method)) continue;
      elements[index][method](...args);
      editTree(elementsOf(model)[index], method, ...args);
      if (method === "setText") expect(elements[index].text).toBe(args[0]);

      const reread = treeOf(document.toString());
      expect(outline(reread)).toBe(outline(model));
      const seen = document.select("//*").map(({ name, text }) => [name, text]);
      expect(seen).toEqual(elementsOf(reread).map((element) => [element.name, textOf(element)]));
    }
  });
  fc.assert(property, RUNS);
});

test("an element that is inserted and removed again leaves no trace", () => {
  const method = fc.constantFrom("before", "after");
  const property = fc.property(rooted, fc.nat(), method, (input, choice, side) => {
    const document = parse(input);
    const elements = document.select("/root//*");
    fc.pre(elements.length > 0);
    const element = elements[choice % elements.length];
    // A line that the parent's end tag shares is not the new element's alone.
    fc.pre(!element.parent.toString().endsWith(`${element}</${element.parent.name}>`));
    element[side]("<n/>").remove();
    expect(document.toString().replaceAll("\r\n", "\n")).toBe(input.replaceAll("\r\n", "\n"));
  });
  fc.assert(property, RUNS);
});

test("an edit changes nothing outside its element", () => {
  const inner = edit.filter(([, [method]]) => /^set|Attribute|append/.test(method));
  const property = fc.property(rooted, inner, (input, [choice, [method, ...args]]) => {
    const document = parse(input);
    const elements = document.select("//*");
    const element = elements[choice % elements.length];
    const old = element.toString();
    const marked = parse(input);
    marked.select("//*")[choice % elements.length].replaceWith("<HERE/>");
    element[method](...args);
    expect(marked.toString().replace("<HERE/>", () => old)).toBe(input);
    expect(document.toString()).toBe(marked.toString().replace("<HERE/>", () => element.toString()));
  });
  fc.assert(property, RUNS);
});

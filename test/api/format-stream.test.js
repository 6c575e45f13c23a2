const { Readable } = require("node:stream");
const { buffer, text } = require("node:stream/consumers");
const { setTimeout: delay } = require("node:timers/promises");
const { createFormatStream, format, XmlFormatError } = require("../../src");

const large = (name) => `<a>${`<${name}>${"é".repeat(50)}</${name}>`.repeat(45_000)}</a>`;
const through = (chunks, options) => Readable.from(chunks).pipe(createFormatStream(options));

test("chunks may be cut anywhere, and the encoding is kept", async () => {
  const bytes = Buffer.from("\ufeff<a><b>😀</b></a>", "utf16le");
  const chunks = Array.from(bytes, (byte) => Buffer.of(byte));
  expect(await buffer(through(chunks, { indent: 3 }))).toEqual(
    Buffer.from("\ufeff<a>\n   <b>😀</b>\n</a>\n", "utf16le"),
  );
  expect(await text(through([]))).toBe("");
});

test("it waits for its reader", async () => {
  const stream = through([large("b")]);
  await new Promise((resolve) => stream.once("readable", resolve));
  await delay(50);
  expect(stream.readableLength).toBeLessThanOrEqual(2 ** 17);
  expect((await text(stream)) === format(large("b"))).toBe(true);
});

test("two streams and a plain call may take turns", async () => {
  const streams = ["b", "cc"].map((name) => through([large(name)]));
  const timer = setInterval(() => format("<x><y/></x>"), 1);
  const results = await Promise.all(streams.map(text)).finally(() => clearInterval(timer));
  expect([results[0] === format(large("b")), results[1] === format(large("cc"))]).toEqual([true, true]);
});

test("a broken document gives an error and no bytes", async () => {
  const stream = through([large("b"), "\n</a>"], { filePath: "a.xml" });
  const onData = jest.fn();
  const error = await new Promise((resolve) => stream.on("data", onData).on("error", resolve));
  expect(error).toBeInstanceOf(XmlFormatError);
  expect([error.message, onData.mock.calls]).toEqual(["a.xml:2:1: </a> has no start tag", []]);
});

test("a faulty option is thrown at once", () => {
  expect(() => createFormatStream({ preset: "nope" })).toThrow(/unknown preset/);
});

const { spawnSync } = require("node:child_process");
const { environment, scratch } = require("../support/command");
const { applied, Client, FULL_EDITOR } = require("./client");
const { session } = require("./session");

const indentBy = (count) => `*DEFAULT\n  subindent = ${count}\n`;
const nested = (count) => `<r>\n${" ".repeat(count)}<a/>\n</r>\n`;

const clients = [];

/** A server that has not been initialized. It is ended after the test, or else a failure would keep Jest waiting. */
function spawned(cwd, ...args) {
  clients.push(new Client(cwd, args, environment()));
  return clients.at(-1);
}

afterEach(() => {
  for (const { connection, server } of clients.splice(0)) {
    connection.dispose();
    server.kill();
  }
});

test("requests are served only between initialize and shutdown", async () => {
  const client = spawned(scratch({ ".git/HEAD": "" }));
  const { connection } = client;
  await client.open("early.xml", "<r><a/></r>");
  await expect(client.edits("early.xml")).rejects.toMatchObject({ code: -32002 });
  await client.start();
  expect(await client.edits("early.xml")).toEqual([]);
  await expect(client.start()).rejects.toMatchObject({ code: -32600 });
  const unknown = connection.sendRequest("workspace/executeCommand", { command: "other" });
  await expect(unknown).rejects.toMatchObject({ code: -32602 });
  await connection.sendRequest("shutdown");
  await expect(client.edits("early.xml")).rejects.toMatchObject({ code: -32600 });
  await connection.sendNotification("exit");
  expect(await client.exited).toBe(0);
});

test("the server ends when the process of --clientProcessId is gone", async () => {
  const { pid } = spawnSync(process.execPath, ["--version"]);
  const client = spawned(scratch({}), `--clientProcessId=${pid}`);
  expect((await client.start()).serverInfo.name).toBe("xmlformat");
  expect(await client.exited).toBe(1);
}, 30_000);

test("a file with no config of its own takes that of its workspace folder, and of no other", async () => {
  const top = scratch({
    "A/.git/HEAD": "",
    "A/xmlformat.conf": indentBy(7),
    "A/module/.git/HEAD": "",
    "B/.git/HEAD": "",
    "C/xmlformat.conf": indentBy(5),
    "C/module/.git/HEAD": "",
  });
  const client = spawned(`${top}/A`);
  const folder = (name) => ({ name, uri: client.uri(`../${name}`) });
  const indentIn = async (name) =>
    /\n( *)/.exec(await client.format(`../${name}/a.xml`, nested(2)))[1].length;
  const change = (event) =>
    client.connection.sendNotification("workspace/didChangeWorkspaceFolders", { event });
  await client.start(FULL_EDITOR, { workspaceFolders: [folder("A"), folder("B")] });
  expect([await indentIn("A/module"), await indentIn("B"), await indentIn("C/module")]).toEqual([7, 2, 2]);
  await change({ added: [folder("C")], removed: [] });
  expect(await indentIn("C/module")).toBe(5);
  await change({ added: [], removed: [folder("C")] });
  expect(await indentIn("C/module")).toBe(2);
  expect(await client.stop()).toBe(0);
});

test("XML whose name ends in .conf is XML", async () => {
  const client = await session();
  expect(await client.format("fonts.conf", "\ufeff<r><a/></r>")).toBe(`\ufeff${nested(2)}`);
  expect(await client.diagnostics("fonts.conf")).toEqual([]);
});

test("an editor gets only the forms that it says it knows", async () => {
  const client = await session({ "bad/xmlformat.conf": indentBy("x") }, [], {
    workspace: { applyEdit: true },
  });
  const uri = client.uri("a.xml");
  await client.open("a.xml", nested(2));
  await client.connection.sendRequest("workspace/executeCommand", {
    command: "xmlformat.minify",
    arguments: [uri],
  });
  const { edit } = await client.next("workspace/applyEdit");
  expect([Object.keys(edit), applied(nested(2), edit.changes[uri])]).toEqual([["changes"], "<r><a/></r>\n"]);

  await client.open("bad/a.xml", "<r/>");
  const [fault] = await client.diagnostics("bad/a.xml");
  expect([fault.message, fault.relatedInformation]).toEqual([expect.stringMatching(/conf:2:/), undefined]);

  await client.open("xmlformat.conf", indentBy(1));
  const { contents } = await client.request("hover", "xmlformat.conf", {
    position: { line: 1, character: 3 },
  });
  expect(contents).toEqual({ kind: "plaintext", value: expect.stringMatching(/^subindent\n/) });
});

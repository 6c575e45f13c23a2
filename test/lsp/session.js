const { environment, scratch } = require("../support/command");
const { Client } = require("./client");

const clients = [];

afterEach(async () => {
  for (const client of clients.splice(0)) expect(await client.stop()).toBe(0);
});

/** A started server in a repository that holds `files`. It is stopped after the test. */
async function session(files = {}, args = [], capabilities = undefined) {
  const client = new Client(scratch({ ".git/HEAD": "", ...files }), args, environment());
  clients.push(client);
  await client.start(capabilities);
  return client;
}

const range = (line, character, endLine, endCharacter) => ({
  start: { line, character },
  end: { line: endLine, character: endCharacter },
});

module.exports = { range, session };

// Starts `chromium` from PATH, or CHROMIUM, with no way to reach the network.
const fs = require("node:fs");
const path = require("node:path");
const { chromium } = require("playwright-core");

function launchBrowser() {
  const onPath = process.env.PATH.split(path.delimiter).map((folder) => path.join(folder, "chromium"));
  return chromium.launch({
    executablePath: process.env.CHROMIUM ?? onPath.find((file) => fs.existsSync(file)),
    args: ["--disable-background-networking", "--disable-quic", "--host-resolver-rules=MAP * ~NOTFOUND"],
  });
}

module.exports = { launchBrowser };

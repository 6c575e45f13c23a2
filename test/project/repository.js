// Makes git repositories in scratch folders.
const { execFileSync } = require("node:child_process");
const { environment, scratch } = require("../support/command");

const SETTINGS = ["user.name=t", "user.email=t@example.org", "protocol.file.allow=always"];

const git = (cwd, ...args) =>
  execFileSync("git", [...SETTINGS.flatMap((setting) => ["-c", setting]), ...args], {
    cwd,
    env: environment({ GIT_CONFIG_NOSYSTEM: "1" }),
    encoding: "utf8",
    stdio: "pipe",
  });

/** A repository with one commit, which holds `files`. */
function repository(files) {
  const cwd = scratch(files);
  git(cwd, "init", "-q");
  git(cwd, "add", "-f", ".");
  git(cwd, "commit", "-q", "-m", "first");
  return cwd;
}

module.exports = { git, repository };

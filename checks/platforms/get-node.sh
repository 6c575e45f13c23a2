#!/bin/sh
# Fetches a release of Node from npm into a folder, and prints the path of its program.
#
#   checks/platforms/get-node.sh FOLDER VERSION [linux-x64|linux-arm64|win-x64]
set -eu
platform=${3:-$(node -p 'process.platform + "-" + process.arch')}
home=$1/node-$platform-$2
mkdir -p "$home"
cd "$home"
tarball=$(npm pack --silent "node-$platform@$2")
tar -xzf "$tarball" --strip-components 1 package/bin
rm "$tarball"
echo "$PWD"/bin/node*

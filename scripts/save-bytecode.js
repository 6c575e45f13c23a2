// Runs the command with the arguments given, and saves the bytecode that this took, for later runs to load.
process.on("exit", require("../bin/xmlformat.js").saveBytecode);

// Compiles the AssemblyScript scanner to WebAssembly, and to JavaScript for a process that cannot run that.
// The bundles take in both. Run it in the project's folder.
import fs from "node:fs";
import path from "node:path";
import asc from "assemblyscript/asc";
import binaryen from "assemblyscript/binaryen";

const SOURCE = "src/core/syntax/scanner";
// The scanner's few strings go below the report, which is the first thing in its own layout. The memory
// has room for ordinary windows from the start: once any memory has grown, V8 checks every typed array at every access.
const MEMORY_FLAGS = "--memoryBase 16 --initialMemory 128";
// Warning 112 takes the exports of lanes.ts for exports of the whole scanner.
const FLAGS = `-O3 --noAssert --enable simd --runtime stub --use abort= --disableWarning 112 ${MEMORY_FLAGS}`;

/** `lanes` is the file that is compiled where the source imports lanes.ts. */
async function compile(lanes) {
  let binary;
  const { error } = await asc.main(["scanner.ts", "--outFile", "scanner.wasm", ...FLAGS.split(" ")], {
    stderr: process.stderr,
    readFile(name) {
      const file = path.join(SOURCE, name === "lanes.ts" ? lanes : name);
      return fs.existsSync(file) ? fs.readFileSync(file, "utf8") : null;
    },
    writeFile: (_, content) => void (binary = content),
  });
  if (error) process.exit(1);

  // V8 does not inline calls within WebAssembly, and the compiler's own limit leaves one for each search.
  const compiled = binaryen.readBinary(binary);
  const { SIMD128, BulkMemory, BulkMemoryOpt, MutableGlobals, SignExt } = binaryen.Features;
  compiled.setFeatures(SIMD128 | BulkMemory | BulkMemoryOpt | MutableGlobals | SignExt);
  binaryen.setOptimizeLevel(3);
  binaryen.setShrinkLevel(0);
  binaryen.setAllowInliningFunctionsWithLoops(true);
  binaryen.setFlexibleInlineMaxSize(200);
  binaryen.setOneCallerInlineMaxSize(2000);
  compiled.optimize();
  return compiled;
}

/** Binaryen writes a module that is one instance. This makes of it a function that returns a new one each time. */
function asFactory(code) {
  const body = code.replace(/^export var .*/gm, "");
  return `module.exports = function () {${body}return retasmFunc;};\n`;
}

fs.mkdirSync("build", { recursive: true });
fs.writeFileSync("build/scanner.cjs", asFactory((await compile("one-lane.ts")).emitAsmjs()));
fs.writeFileSync("build/scanner.wasm", (await compile("lanes.ts")).emitBinary());

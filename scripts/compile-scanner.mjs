// Compiles the AssemblyScript scanner to the WebAssembly that the bundles take in. Run it in the project's folder.
import fs from "node:fs";
import asc from "assemblyscript/asc";
import binaryen from "assemblyscript/binaryen";

const BINARY = "build/scanner.wasm";
// The scanner's few strings go below the report, which is the first thing in its own layout. The memory
// has room for ordinary windows from the start: once any memory has grown, V8 checks every typed array at every access.
const flags =
  "-O3 --noAssert --enable simd --runtime stub --use abort= --memoryBase 16 --initialMemory 128".split(" ");
const { error } = await asc.main(["src/core/syntax/scanner/scanner.ts", "--outFile", BINARY, ...flags], {
  stderr: process.stderr,
});
if (error) process.exit(1);

// V8 does not inline calls within WebAssembly, and the compiler's own limit leaves one for each search.
const compiled = binaryen.readBinary(fs.readFileSync(BINARY));
const { SIMD128, BulkMemory, BulkMemoryOpt, MutableGlobals, SignExt } = binaryen.Features;
compiled.setFeatures(SIMD128 | BulkMemory | BulkMemoryOpt | MutableGlobals | SignExt);
binaryen.setOptimizeLevel(3);
binaryen.setShrinkLevel(0);
binaryen.setAllowInliningFunctionsWithLoops(true);
binaryen.setFlexibleInlineMaxSize(200);
binaryen.setOneCallerInlineMaxSize(2000);
compiled.optimize();
fs.writeFileSync(BINARY, compiled.emitBinary());

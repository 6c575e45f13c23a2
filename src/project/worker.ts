import { parentPort, workerData } from "node:worker_threads";
import { FileProcessor, type FilePlan } from "./file-processor";

const runner = new FileProcessor(workerData as FilePlan);

parentPort!.on("message", ({ index, file }: { index: number; file: string }) => {
  const outcome = runner.run(file);
  // A copy of just the result can be handed over, where its whole buffer would have to be cloned.
  const output = outcome.output && new Uint8Array(outcome.output);
  parentPort!.postMessage({ index, outcome: { ...outcome, output } }, output ? [output.buffer] : []);
});

import { configFromFlags } from "../../core/config/rule-flags";
import { HELD_SIZE } from "../../files/open-file";
import { ConfigFinder } from "../find/find-config";
import { Folders } from "../find/folders";
import { FileJob, type JobListeners } from "./file-job";
import type { FileResult } from "./file-result";
import type { FilePlan } from "./plan";

/** Carries out a plan on one file after another, and keeps what they can share. Each thread has one. */
export class FileProcessor {
  readonly folders = new Folders();
  readonly configs: ConfigFinder;
  /** Holds each small file in turn, so no result may refer to a file's own bytes. */
  readonly readBuffer = Buffer.allocUnsafeSlow(HELD_SIZE);

  constructor(readonly plan: FilePlan) {
    this.configs = new ConfigFinder(plan, configFromFlags(plan.rules), this.folders);
  }

  /** A fault in the file or its config is part of the result. Only an error from a listener is thrown. */
  run(file: string, listeners: JobListeners = {}): FileResult {
    return new FileJob(this, file, listeners).run();
  }
}

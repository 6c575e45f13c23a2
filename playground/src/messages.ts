import type { Language } from "../../src/core/syntax/tree";

/** A file as it was opened, so that the result can be saved in its encoding. */
export interface OpenedFile {
  readonly bytes: Uint8Array<ArrayBuffer>;
  readonly text: string;
}

/** A document and all that the page has chosen for it. An empty string leaves a choice to the preset. */
export interface Work {
  readonly text: string;
  readonly name: string;
  readonly language: Language;
  readonly preset: string;
  readonly indent: string;
  readonly config: string;
}

export interface Fault {
  readonly reason: string;
  readonly isInConfig?: boolean;
  readonly line?: number;
  readonly column?: number;
}

export interface Formatted {
  readonly text: string;
  /** The preset that `auto` chose. */
  readonly preset?: string;
  readonly removed: number;
  readonly added: number;
  readonly warnings: readonly string[];
}

/** What the page can ask of the worker. */
export interface Tasks {
  presets(): readonly string[];
  format(work: Work): Formatted;
  infer(work: Work): string;
  open(file: { name: string; bytes: Uint8Array<ArrayBuffer> }): string;
  save(work: Work & { file?: OpenedFile }): Uint8Array<ArrayBuffer>;
}

export interface Question<Task extends keyof Tasks = keyof Tasks> {
  readonly task: Task;
  readonly argument: Parameters<Tasks[Task]>[0];
}

export type Answer<Task extends keyof Tasks = keyof Tasks> =
  { readonly value: ReturnType<Tasks[Task]>; readonly fault?: undefined } | { readonly fault: Fault };

import { bytesAt, type ByteSource } from "../core/text/byte-source";
import { checkWholeSize } from "../core/text/text";
import { openFile, openStandardInput, type OpenFile } from "./open-file";

export function wholeOf(source: ByteSource, file: string): Buffer {
  checkWholeSize(source.size, file);
  return bytesAt(source, 0, source.size);
}

function readAndClose(opened: OpenFile, file: string): Buffer {
  try {
    return wholeOf(opened, file);
  } finally {
    opened.close();
  }
}

export const readFile = (file: string): Buffer => readAndClose(openFile(file), file);

export const readStandardInput = (name: string): Buffer => readAndClose(openStandardInput(name), name);

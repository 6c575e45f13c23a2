// The core runs here, so that typing stays quick and browsers let it compile WebAssembly at once.
import type { XmlFormatError } from "../../../src/core/text/error";
import type { Answer, Question } from "../messages";
import { CONFIG_NAME, tasks } from "./tasks";

function answer({ task, argument }: Question): Answer {
  try {
    return { value: tasks[task](argument as never) };
  } catch (error) {
    const { message, reason = message, file, line, column } = error as XmlFormatError;
    return { fault: { reason, isInConfig: file === CONFIG_NAME, line, column } };
  }
}

onmessage = ({ data, ports }: MessageEvent<Question>) => ports[0].postMessage(answer(data));

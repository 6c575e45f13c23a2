import type { Answer, Question, Tasks } from "../messages";

const worker = new Worker(URL.createObjectURL(new Blob([WORKER_SOURCE], { type: "text/javascript" })));
const failure = new Promise<Answer<never>>((resolve) => {
  worker.onerror = () => resolve({ fault: { reason: "the formatter could not start in this browser" } });
});

/** Has the worker do a task. */
export function ask<Task extends keyof Tasks>(
  task: Task,
  argument: Question<Task>["argument"],
): Promise<Answer<Task>> {
  const { port1, port2 } = new MessageChannel();
  worker.postMessage({ task, argument }, [port2]);
  return new Promise((resolve) => {
    port1.onmessage = ({ data }) => {
      port1.close();
      resolve(data);
    };
    void failure.then(resolve);
  });
}

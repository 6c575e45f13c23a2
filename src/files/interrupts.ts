// Ctrl-C would end the process with a temporary file still on disk. So a command holds such signals from the
// moment that it may make one. Node hands a held signal over only between turns of the event loop, and files are
// written without yielding to it, so by then each temporary file has been renamed or removed.

const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

let isCommand = false;
let isHolding = false;
let received: NodeJS.Signals | undefined;

const note = (signal: NodeJS.Signals): void => void (received = signal);

/** Runs a command, which owns its process. Elsewhere no signal is held: the library leaves them to its caller. */
export async function guardingTemporaryFiles<Result>(
  command: () => Result | Promise<Result>,
): Promise<Result> {
  isCommand = true;
  try {
    return await command();
  } finally {
    await releaseInterrupts();
  }
}

export function holdInterrupts(): void {
  if (!isCommand || isHolding) return;
  for (const signal of SIGNALS) process.on(signal, note);
  isHolding = true;
}

/** Lets the next signal act at once. One that came since the event loop last turned is lost. */
export function stopHoldingInterrupts(): void {
  if (isHolding) for (const signal of SIGNALS) process.off(signal, note);
  isHolding = false;
}

/** Whether a signal had come when the event loop last turned. */
export const isInterrupted = (): boolean => received !== undefined;

/** Lets the event loop turn, so that `isInterrupted` is up to date. */
export async function receiveInterrupts(): Promise<void> {
  if (isHolding) await new Promise(setImmediate);
}

/** Ends the process if a signal was held, as that signal would have. */
export async function releaseInterrupts(): Promise<void> {
  await receiveInterrupts();
  stopHoldingInterrupts();
  if (!received) return;
  process.kill(process.pid, received);
  // The first process of a container is not ended by its own signals.
  process.exit(128 + (require("node:os") as typeof import("node:os")).constants.signals[received]);
}

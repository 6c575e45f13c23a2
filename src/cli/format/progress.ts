import { isTerminal, STDERR, writeMessage } from "../terminal";

const QUIET_START_MS = 500;
const INTERVAL_MS = 100;
const CLEAR_LINE = "\r\x1b[K";

/** A line on the terminal that counts files, once a run has gone on long enough to want one. */
export class Progress {
  private due = Date.now() + QUIET_START_MS;
  private isShown = false;

  constructor(private readonly total: number) {}

  update(done: number): void {
    if (done === this.total || Date.now() < this.due) return;
    this.isShown = isTerminal(STDERR);
    this.due = this.isShown ? Date.now() + INTERVAL_MS : Infinity;
    if (this.isShown) writeMessage(`${CLEAR_LINE}${done} of ${this.total} files`);
  }

  /** Call before printing anything else. */
  clear(): void {
    if (this.isShown) writeMessage(CLEAR_LINE);
    this.isShown = false;
  }
}

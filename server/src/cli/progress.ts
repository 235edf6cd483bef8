const QUIET_START_MS = 1500;
const TERMINAL_PERIOD_MS = 200;
const LOG_PERIOD_MS = 5000;
const ERASE_LINE = '\r\x1b[K';

/** Progress on standard error: nothing for a short run, one changing line on a terminal, a line now and then in a log. */
export class Progress {
  private due = Date.now() + QUIET_START_MS;
  private onScreen = false;
  private timer?: NodeJS.Timeout;

  show(text: string): void {
    clearTimeout(this.timer);
    const wait = this.due - Date.now();
    if (wait > 0) this.timer = setTimeout(() => this.write(text), wait).unref();
    else this.write(text);
  }

  /** Call it before printing anything else. */
  clear(): void {
    clearTimeout(this.timer);
    if (this.onScreen) process.stderr.write(ERASE_LINE);
    this.onScreen = false;
  }

  private write(text: string): void {
    const { stderr } = process;
    this.onScreen = stderr.isTTY;
    stderr.write(stderr.isTTY ? ERASE_LINE + text.slice(0, (stderr.columns || 80) - 1) : `${text}\n`);
    this.due = Date.now() + (stderr.isTTY ? TERMINAL_PERIOD_MS : LOG_PERIOD_MS);
  }
}

/**
 * Gives the calls of one connection their deadline, and fails them all when it ends.
 *
 * Only the oldest call is timed, from when it became the oldest. A call queued behind others on a
 * slow link is thus not taken for a stall, and answers to later calls cannot hide a lost one.
 */
export class Watchdog {
  private readonly pending = new Set<(error: Error) => void>();
  private timer: NodeJS.Timeout | undefined;
  private failure: Error | undefined;
  private readonly stop = (): void => this.fail(new Error('interrupted because saigd is stopping'));

  constructor(
    private readonly peer: string,
    private readonly timeoutSeconds: number,
    private readonly signal: AbortSignal,
    private readonly onFailure?: () => void,
  ) {
    if (signal.aborted) this.stop();
    else signal.addEventListener('abort', this.stop);
  }

  /** Starts a call, unless the connection has already ended. */
  guard<T>(start: () => Promise<T>): Promise<T> {
    if (this.failure) return Promise.reject(this.failure);
    return new Promise<T>((resolve, reject) => {
      const call = start();
      this.pending.add(reject);
      if (this.pending.size === 1) this.restartTimer();
      call.finally(() => this.answered(reject)).then(resolve, reject);
    });
  }

  /** The same for opening a file. One that opens after its caller has been failed is closed. */
  open<T extends { close(): Promise<void> }>(start: () => Promise<T>): Promise<T> {
    let opening: Promise<T> | undefined;
    return this.guard(() => (opening = start())).catch((error: unknown) => {
      opening?.then((file) => file.close()).catch(() => undefined);
      throw error;
    });
  }

  /** Fails every call, now and from now on. The first reason given stands. */
  fail(error: Error): void {
    if (this.failure) return;
    this.failure = error;
    clearTimeout(this.timer);
    this.signal.removeEventListener('abort', this.stop);
    for (const reject of this.pending) reject(error);
    this.pending.clear();
    this.onFailure?.();
  }

  private answered(call: (error: Error) => void): void {
    const [oldest] = this.pending;
    this.pending.delete(call);
    if (call === oldest) this.restartTimer();
  }

  private restartTimer(): void {
    clearTimeout(this.timer);
    if (this.pending.size === 0) return;
    this.timer = setTimeout(
      () => this.fail(new Error(`${this.peer} gave no answer for ${this.timeoutSeconds} s`)),
      this.timeoutSeconds * 1000,
    );
  }
}

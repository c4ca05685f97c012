import { endsWithin } from '../../system/waiting.js';
import { GENERAL_FAILURE, hasStatus } from './status.js';

/** A large transfer holds its file for hours, so a refused open waits only this long for a close. */
const CLOSE_WAIT_MS = 5000;

/** Enough for every file that a poll and a line of receipts open side by side to go first. */
const MOST_TRIES = 64;

/**
 * The files and folders that a session has open. Some servers allow only a few, and give no reason
 * for refusing another. So an open that is refused beside others is asked for again as they close.
 */
export class Handles {
  private count = 0;
  private closed = (): void => undefined;
  private nextClose = this.expectClose();

  async open(request: () => Promise<Buffer>): Promise<Buffer> {
    for (let tries = 1; ; tries++) {
      const { nextClose } = this;
      try {
        const handle = await request();
        this.count++;
        return handle;
      } catch (error) {
        const wasAlone = this.count === 0 && nextClose === this.nextClose;
        if (wasAlone || tries === MOST_TRIES || !hasStatus(error, GENERAL_FAILURE)) throw error;
        if (!(await endsWithin(nextClose, CLOSE_WAIT_MS))) throw error;
      }
    }
  }

  close(request: () => Promise<void>): Promise<void> {
    return request().finally(() => {
      this.count--;
      this.closed();
      this.nextClose = this.expectClose();
    });
  }

  private expectClose(): Promise<void> {
    return new Promise((resolve) => (this.closed = resolve));
  }
}

import { setTimeout as sleep } from 'node:timers/promises';

/** News is gathered before a look: briefly after a quiet spell, and longer while it keeps coming. */
const GATHER_MS = { least: 5, most: 160 };

/** Lets a loop sleep until there is news. A ring while it is awake is kept for its next sleep. */
export class Bell {
  private rung = false;
  private wake: (() => void) | undefined;
  private gatherMs = GATHER_MS.least;

  readonly ring = (): void => {
    this.rung = true;
    this.wake?.();
  };

  async wait(atMostMs: number): Promise<void> {
    const since = performance.now();
    let timer: NodeJS.Timeout | undefined;
    if (!this.rung)
      await new Promise<void>((resolve) => (timer = setTimeout((this.wake = resolve), atMostMs)));
    clearTimeout(timer);

    const busy = performance.now() - since < GATHER_MS.most;
    this.gatherMs = busy ? Math.min(this.gatherMs * 1.5, GATHER_MS.most) : GATHER_MS.least;
    await sleep(this.gatherMs);
    this.rung = false;
  }
}

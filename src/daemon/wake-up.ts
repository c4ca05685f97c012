import { setTimeout as sleep } from 'node:timers/promises';

/** The loop wakes a little late, so that one pass serves many triggers. The busier, the later. */
const GATHER_MS = { least: 5, most: 160 };

/** Lets a loop sleep until there is new work. A trigger while it is awake cuts its next sleep short. */
export class WakeUp {
  private triggered = false;
  private wake: (() => void) | undefined;
  private gatherMs = GATHER_MS.least;

  readonly trigger = (): void => {
    this.triggered = true;
    this.wake?.();
  };

  async wait(atMostMs: number): Promise<void> {
    const since = performance.now();
    let timer: NodeJS.Timeout | undefined;
    if (!this.triggered)
      await new Promise<void>((resolve) => (timer = setTimeout((this.wake = resolve), atMostMs)));
    clearTimeout(timer);

    const busy = performance.now() - since < GATHER_MS.most;
    this.gatherMs = busy ? Math.min(this.gatherMs * 1.5, GATHER_MS.most) : GATHER_MS.least;
    await sleep(this.gatherMs);
    this.triggered = false;
  }
}

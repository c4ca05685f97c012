/** Lets a loop sleep until there is news. A ring while it is awake is kept for its next sleep. */
export class Bell {
  private rung = false;
  private wake: (() => void) | undefined;

  readonly ring = (): void => {
    this.rung = true;
    this.wake?.();
  };

  async wait(atMostMs: number): Promise<void> {
    let timer: NodeJS.Timeout | undefined;
    if (!this.rung)
      await new Promise<void>((resolve) => (timer = setTimeout((this.wake = resolve), atMostMs)));
    clearTimeout(timer);
    this.rung = false;
  }
}

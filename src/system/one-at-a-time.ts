/** Runs the work that is given one name in turn, whether the work before it succeeds or fails. */
export class OneAtATime {
  private readonly lines = new Map<string, Promise<unknown>>();

  run<T>(name: string, work: () => Promise<T>): Promise<T> {
    const { lines } = this;
    const result = (lines.get(name) ?? Promise.resolve()).then(work);
    const ended: Promise<unknown> = result
      .catch(() => undefined)
      .then(() => lines.get(name) === ended && lines.delete(name));
    lines.set(name, ended);
    return result;
  }
}

/**
 * Turns work that pushes values into an iterable. Each `send` waits until the reader asks for the
 * next value, and fails once the reader has left, which ends the work.
 */
export async function* channel<T>(
  work: (send: (value: T) => Promise<void>) => Promise<void>,
): AsyncGenerator<T> {
  const waiting: { value: T; resolve(): void; reject(error: Error): void }[] = [];
  const left = new Error('the reader has left');
  let state: 'working' | 'finished' | 'left' = 'working';
  let wake = (): void => {};

  const done = work(
    (value) =>
      new Promise((resolve, reject) => {
        if (state === 'left') return reject(left);
        waiting.push({ value, resolve, reject });
        wake();
      }),
  );
  const finish = (): void => {
    state = 'finished';
    wake();
  };
  const settled = done.then(finish, finish);

  try {
    while (waiting.length > 0 || state === 'working') {
      if (waiting.length === 0) await new Promise<void>((resolve) => (wake = resolve));
      const [next] = waiting;
      if (!next) continue;
      yield next.value;
      waiting.shift()?.resolve();
    }
    await done;
  } finally {
    state = 'left';
    for (const each of waiting) each.reject(left);
    await settled;
  }
}

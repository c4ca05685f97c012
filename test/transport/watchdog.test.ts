import { Watchdog } from '../../src/transport/watchdog.js';
import { until } from '../support/site.js';

test('a file that opens after saigd has begun to stop is closed', async () => {
  const stopping = new AbortController();
  const file = { isOpen: true, close: async () => void (file.isOpen = false) };
  let answer;
  const opening = new Watchdog('the share', 60, stopping.signal).open(
    () => new Promise((resolve) => (answer = resolve)),
  );
  stopping.abort();
  await expect(opening).rejects.toThrow();
  answer(file);
  expect(await until(() => !file.isOpen)).toBe(true);
});

import { PassThrough } from 'node:stream';
import { Progress } from '../../src/cli/progress.js';

/** Reads half of 10 MB in two chunks, `seconds` apart, and gives what was drawn. */
async function drawn(isTTY: boolean, seconds: number) {
  const stream = Object.assign(new PassThrough(), { isTTY, columns: 100 });
  const now = jest.spyOn(Date, 'now').mockReturnValue(0);
  async function* chunks() {
    yield Buffer.alloc(2e6);
    now.mockReturnValue(seconds * 1000);
    yield Buffer.alloc(3e6);
  }
  let passed = 0;
  const progress = new Progress({ label: 'decode', total: 10e6, stream });
  for await (const chunk of progress.track(chunks())) passed += chunk.length;
  now.mockRestore();
  expect(passed).toBe(5e6);
  return String(stream.read() ?? '');
}

test('long work draws a bar on a terminal', async () => {
  expect(await drawn(true, 2)).toMatch(/decode .* 50% 5 of 10 MB/);
});

test('short work draws nothing', async () => {
  expect(await drawn(true, 0.5)).toBe('');
});

test('nothing is drawn into a pipe', async () => {
  expect(await drawn(false, 2)).toBe('');
});

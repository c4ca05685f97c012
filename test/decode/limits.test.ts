import { execFile } from 'node:child_process';
import path from 'node:path';
import { promisify } from 'node:util';
import { decodePayload } from '../../src/layout/decode/decode-payload.js';
import { FINDINGS_KEPT } from '../../src/layout/findings.js';
import { decode, layoutFrom } from '../support/layouts.js';
import { HEADER, REFUNDS, detail, lines, trailer } from './fixtures.js';

const layout = layoutFrom(REFUNDS);
const DETAILS = Buffer.from(lines(detail('A', 0)).repeat(10_000));

/** A payload that never ends, and knows how much of it was read and whether it was closed. */
function endless(first, chunk) {
  const state = { read: 0, closed: false };
  async function* chunks() {
    try {
      yield Buffer.from(first);
      for (; ; state.read += chunk.length) yield chunk;
    } finally {
      state.closed = true;
    }
  }
  return { state, payload: chunks() };
}

test('a line that never ends is refused at once', async () => {
  const { state, payload } = endless(lines(HEADER), Buffer.alloc(65536, 'D'));
  const { ok, findings } = await decodePayload(payload, layout, { onError: 'skip' });
  expect(findings).toEqual([
    { severity: 'error', line: 2, message: 'is longer than the limit of 131072 bytes' },
  ]);
  expect([ok, state.closed]).toEqual([false, true]);
  expect(state.read).toBeLessThan(2 ** 20);
});

test('findings past the limit are counted, not kept', async () => {
  const { report } = await decode(layout, lines(HEADER) + '?\n'.repeat(20_000) + trailer(0, 0));
  expect(report.errors).toBe(20_000);
  expect(report.findings).toHaveLength(FINDINGS_KEPT);
});

test('a header on every line is an error on each but the first', async () => {
  const { report } = await decode(layout, lines(HEADER).repeat(20_000) + trailer(0, 0));
  expect(report).toMatchObject({ ok: false, errors: 19_999 });
});

test.each([0, 2])(
  'on %d threads, an abort stops the work and closes the payload',
  async (threads) => {
    const { state, payload } = endless(lines(HEADER), DETAILS);
    const stop = new AbortController();
    const write = async () => void (state.read > 5e6 && stop.abort(new Error('stopped')));
    const options = { threads, signal: stop.signal, outputs: [{ format: 'csv' as const, write }] };
    await expect(decodePayload(payload, layout, options)).rejects.toThrow('stopped');
    expect(state.closed).toBe(true);
  },
);

test('a failing output fails the call, and the threads serve the next', async () => {
  const { state, payload } = endless(lines(HEADER), DETAILS);
  const write = () =>
    state.read > 5e6 ? Promise.reject(new Error('disk full')) : Promise.resolve();
  const outputs = [{ format: 'ndjson' as const, write }];
  await expect(decodePayload(payload, layout, { threads: 2, outputs })).rejects.toThrow(
    'disk full',
  );

  const next = lines(HEADER) + DETAILS.toString().repeat(10) + trailer(100_000, 0);
  expect((await decode(layout, next, { threads: 2, outputs: [] })).report.ok).toBe(true);
});

test('a stalled output stops the reading, and holds up no other payload', async () => {
  const { state, payload } = endless(lines(HEADER), DETAILS);
  let [written, stall, fail] = [0, undefined, undefined];
  const stalled = new Promise((resolve) => (stall = resolve));
  const write = async () => {
    if (++written < 30) return;
    stall(state.read);
    await new Promise((_, reject) => (fail = reject));
  };
  const large = decodePayload(payload, layout, {
    threads: 2,
    outputs: [{ format: 'ndjson', write }],
  });
  const readWhenStalled = await stalled;

  const other = lines(HEADER) + DETAILS.toString().repeat(10) + trailer(100_000, 0);
  expect((await decode(layout, other, { threads: 2, outputs: [] })).report.ok).toBe(true);
  expect(state.read).toBe(readWhenStalled);
  fail(new Error('gone'));
  await expect(large).rejects.toThrow('gone');
});

test.each([
  ['short lines that each become a whole ISIR', `${'7'.repeat(51)}\n`, 4_000, { records: 4_000 }],
  ['an error on every line', `7${'?'.repeat(499)}\n`, 20_000, { skipped: 20_000 }],
])(
  'memory stays under 256 MB with %s, and the process ends by itself',
  async (_, line, count, counts) => {
    const dist = (file) => JSON.stringify(path.join(__dirname, '..', '..', 'dist', file));
    const script = `
    const { decodePayload } = require(${dist('layout/decode/decode-payload.js')});
    const layout = require(${dist('library/catalogue.js')}).openCatalogue().get('isir/2026-27');
    async function* payload() {
      yield Buffer.from(${JSON.stringify(line)}.repeat(${count}));
    }
    const outputs = [{ format: 'ndjson', write: () => new Promise((done) => setTimeout(done, 2)) }];
    decodePayload(payload(), layout, { outputs, threads: 64, onError: 'skip', shortLines: 'pad' }).then((report) => {
      console.log(JSON.stringify({ ...report, findings: [] }));
    });`;
    const args = ['-r', require.resolve('../support/peak-memory.js'), '-e', script];
    const { stdout, stderr } = await promisify(execFile)(process.execPath, args);
    expect(JSON.parse(stdout)).toMatchObject(counts);
    expect(parseInt(stderr)).toBeLessThan(256 * 1024);
  },
);

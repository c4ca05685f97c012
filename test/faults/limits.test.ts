import { gzipSync } from 'node:zlib';
import { codBatch, envelope } from '../support/batches.js';
import { parseLines } from '../support/saigd.js';
import { TestSite, only } from '../support/site.js';

const PEAK = require.resolve('../support/peak-memory.js');

test('files past the limits are refused by name within 256 MB, and the next is delivered', async () => {
  const site = new TestSite();
  const header = envelope('').split('\n')[0];
  const nothing = gzipSync(Buffer.alloc(10e6, 'x'));
  site.put('inbox/1-line', envelope(`SEND FILE HEADER\n${'THD'.repeat(7e6)}\n`));
  site.put('inbox/2-findings', envelope(`SEND FILE HEADER\n${'?\n'.repeat(200_000)}`));
  site.put('inbox/3-bomb', Buffer.concat([gzipSync(`${header}\n`), ...Array(1000).fill(nothing)]));
  site.put('inbox/4-good', codBatch(1));

  const daemon = site.start({
    env: { NODE_OPTIONS: `--max-old-space-size=128 --require "${PEAK}"`, WARM_START: '' },
    args: ['--once'],
  });
  expect(await daemon.exited).toBe(1);
  expect(Math.max(...parseLines(daemon.stderr()))).toBeLessThan(256 * 1024);

  const [line, findings, bomb, good] = (await site.batches()).filter(
    ({ direction }) => direction === 'in',
  );
  expect(line.reason).toContain('longer than the limit of 131072 bytes');
  expect(findings.errors).toBeGreaterThanOrEqual(200_000);
  expect(JSON.parse(findings.findings)).toHaveLength(1000);
  expect(bomb.reason).toContain('more than the limit of 500 times');
  expect([good.state, only(daemon.log, 'receipt.sent').length]).toEqual(['delivered', 4]);
});

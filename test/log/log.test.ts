import { spawnSync } from 'node:child_process';
import { fstatSync, openSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { EVENTS } from '../../src/log/events.js';
import { Log } from '../../src/log/log.js';
import { describeError } from '../../src/system/errors.js';
import { codBatch } from '../support/batches.js';
import { MAIN, parseLines } from '../support/saigd.js';
import { TestSite } from '../support/site.js';

test('docs/events.md lists every event with its level, and no other', () => {
  const page = readFileSync(path.join(__dirname, '../../docs/events.md'), 'utf8');
  const rows = [...page.matchAll(/^\| `([a-z]+\.[a-z]+)` \| (\w+) \| .+ \| .+ \|$/gm)];
  expect(Object.fromEntries(rows.map(([, event, level]) => [event, level]))).toEqual(EVENTS);
});

test("an error's causes and codes are all told", () => {
  const inner = Object.assign(new Error('read failed'), { code: 'ECONNRESET' });
  expect(describeError(new Error('poll failed', { cause: inner }))).toBe(
    'poll failed: read failed (ECONNRESET)',
  );
});

test('what has the shape of an SSN is masked, and an amount or a line number is not', () => {
  const entries = [];
  new Log([(entry) => entries.push(entry)]).event(
    'file.left',
    '900-00-0001 900000001S26 123456789.00 line 123456789',
    { file: 'a.900000001.dat' },
  );
  expect(entries).toMatchObject([
    { message: '######### #########S26 123456789.00 line 123456789', file: 'a.#########.dat' },
  ]);
});

test('a file name cannot forge a line or steer a terminal', async () => {
  const site = new TestSite();
  site.put('inbox/a\u2028{"event":"forged"}\u009b2J', 'junk\n');
  const { stdout } = await site.saigd('run', '--once');
  expect(parseLines(stdout).map(({ event }) => event)).not.toContain('forged');
  expect(stdout).toMatch(/^[ -~\n]+$/);
});

test('lines carry their priority where standard output is the journal', () => {
  const site = new TestSite();
  site.put('inbox/a', codBatch(1, { claimed: 2 }));
  const journal = openSync(site.path('journal'), 'w');
  const { dev, ino } = fstatSync(journal, { bigint: true });
  spawnSync(process.execPath, [MAIN, 'run', '--once', '-c', site.config], {
    stdio: ['ignore', journal],
    env: { JOURNAL_STREAM: `${dev}:${ino}` },
  });
  expect(site.read('journal')).toMatch(/^<6>\{.*"daemon\.started"[^]*^<3>\{.*"batch\.rejected"/m);
});

import { existsSync, rmSync, statSync } from 'node:fs';
import { codBatch, codPayload } from '../support/batches.js';
import { parseLines } from '../support/saigd.js';
import { COD_ROUTE, TestSite, only } from '../support/site.js';

/** Notes each call, and fails while a file named by its first argument exists. */
const PROGRAM = `
  const fs = require('fs');
  const [failWhile, ...rest] = process.argv.slice(2);
  const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => /SAIGD_/.test(name)));
  const call = { failWhile, args: rest.slice(0, -1), payload: fs.readFileSync(rest.at(-1), 'utf8'), env };
  fs.appendFileSync(__dirname + '/calls', JSON.stringify(call) + '\\n');
  fs.rmSync(rest.at(-1));
  console.log('900000001'); console.error('900000001');
  process.exitCode = fs.existsSync(__dirname + '/' + failWhile) ? 3 : 0;`;

function siteWith(...argumentLists) {
  const site = new TestSite();
  site.put('program.js', PROGRAM);
  const commands = argumentLists.map((args) => ({
    type: 'command',
    command: [process.execPath, site.path('program.js'), ...args],
  }));
  site.configure({ routes: [{ ...COD_ROUTE, deliver: [...COD_ROUTE.deliver, ...commands] }] });
  return site;
}

test("a command gets the payload's path and the batch's facts, with no shell between", async () => {
  const site = siteWith(['never', '$(touch pwned); *']);
  site.put('inbox/a', codBatch(1, { batchId: '`id`;$HOME' }));
  await site.once();
  expect(parseLines(site.read('calls'))).toMatchObject([
    {
      args: ['$(touch pwned); *'],
      payload: codPayload(1),
      env: {
        SAIGD_DELIVERY_ID: 'CODSNDIN-1',
        SAIGD_BATCH: '1',
        SAIGD_MAILBOX: 'TG50012',
        SAIGD_CLASS: 'CODSNDIN',
        SAIGD_BATCH_ID: '`id`;$HOME',
        SAIGD_LAYOUT: 'cod/send',
        SAIGD_RECORDS: '3',
      },
    },
  ]);
  expect(site.list('data/work').filter((name) => name.startsWith('batch'))).toEqual([]);
});

test('a command never sees a rejected batch', async () => {
  const site = siteWith(['never']);
  site.put('inbox/a', codBatch(1, { claimed: 2 }));
  await site.once();
  expect(existsSync(site.path('calls'))).toBe(false);
});

test('a failing command holds the receipt back, and only it is run again, with the same id', async () => {
  const site = siteWith(['never'], ['broken']);
  site.put('broken', '');
  site.put('inbox/a', codBatch(1));
  const log = await site.once();
  expect(only(log, 'delivery.failed')[0].message).toContain('exited with code 3');
  expect(JSON.stringify(log)).not.toContain('900000001');
  expect([await site.states(), site.list('outbox')]).toEqual([['delivering'], []]);

  for (const name of ['broken', 'out/CODSNDIN-1.ndjson']) rmSync(site.path(name));
  await site.once();
  const calls = parseLines(site.read('calls'));
  expect(calls.filter(({ failWhile }) => failWhile === 'never')).toHaveLength(1);
  expect(new Set(calls.map(({ env }) => env.SAIGD_DELIVERY_ID))).toEqual(new Set(['CODSNDIN-1']));
  expect([await site.states(), site.list('out'), site.list('outbox').length]).toEqual([
    ['delivered'],
    [],
    1,
  ]);
});

test('a hanging command is killed at its time limit', async () => {
  const hang = {
    type: 'command',
    command: [process.execPath, '-e', 'setInterval(() => {}, 1000)'],
    timeoutSeconds: 0.2,
  };
  const site = new TestSite({ routes: [{ ...COD_ROUTE, deliver: [hang] }] });
  site.put('inbox/a', codBatch(1));
  expect(only(await site.once(), 'delivery.failed')[0].message).toContain('time limit of 0.2 s');
});

test("a command does not inherit a mailbox's password", async () => {
  const site = siteWith(['never']);
  const transport = {
    type: 'sftp',
    host: '127.0.0.1',
    username: 'u',
    passwordEnv: 'SAIGD_SECRET',
    hostKey: `SHA256:${'A'.repeat(43)}`,
    inbox: '/in',
  };
  site.put(
    'saigd.yaml',
    `${site.read('saigd.yaml').replace('timeZone: UTC\n', '')}  - ${JSON.stringify({ id: 'TGA0002', enabled: false, transport })}\n`,
  );
  site.put('inbox/a', codBatch(1));
  await site.start({ args: ['--once'], env: { SAIGD_SECRET: 'canary', SAIGD_OTHER: 'kept' } })
    .exited;
  const [{ env }] = parseLines(site.read('calls'));
  expect([env.SAIGD_SECRET, env.SAIGD_OTHER]).toEqual([undefined, 'kept']);
});

test("a failing command's last lines of standard error are in a private file until it succeeds", async () => {
  const site = new TestSite();
  const script = `echo out; seq 1 9000 >&2; test -e ${site.path('fixed')}`;
  const deliver = [{ type: 'command', command: ['sh', '-c', script] }];
  site.configure({ routes: [{ ...COD_ROUTE, deliver }] });
  site.put('inbox/a', codBatch(1));
  await site.once();
  const [, file] = /^Stderr +(.*)$/m.exec((await site.saigd('show', '1')).stdout);
  const lastFifty = Array.from({ length: 50 }, (_, index) => `${8951 + index}\n`).join('');
  expect([site.read(file), statSync(file).mode & 0o777]).toEqual([lastFifty, 0o600]);
  site.put('fixed', '');
  await site.once();
  expect(existsSync(file)).toBe(false);
});

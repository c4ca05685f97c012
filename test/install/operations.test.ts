import { cpSync, rmSync } from 'node:fs';
import Database from 'better-sqlite3';
import { parse } from 'yaml';
import { STATES } from '../../src/ledger/states.js';
import { codBatch, receiptAnswer } from '../support/batches.js';
import { TestSite } from '../support/site.js';
import { read, rowNames } from './repository-files.js';

const PAGE = read('docs/operations.md');
const RULES = parse(read('config/alerts.yml')).groups.flatMap(({ rules }) => rules);

test('the page has a row for each alert and each state', () => {
  const rows = rowNames(PAGE);
  expect(rows.filter((name) => name.startsWith('Saigd'))).toEqual(RULES.map(({ alert }) => alert));
  expect(rows).toEqual(expect.arrayContaining([...STATES]));
});

test('the alerts and the page use the names and labels that /metrics serves', async () => {
  const site = new TestSite({}, { listen: { port: 0 } });
  site.put('inbox/a', codBatch(1));
  const daemon = site.start();
  const { port } = await daemon.logged('listener.started');
  await daemon.logged('receipt.sent');
  const metrics = await (await fetch(`http://127.0.0.1:${port}/metrics`)).text();
  await daemon.stop();

  const served = [...metrics.matchAll(/^# TYPE (\w+)/gm)].map(([, name]) => name);
  const ours = (names) => new Set(names.filter((name) => name.startsWith('saigd_')));
  expect(ours(rowNames(PAGE))).toEqual(ours(served));

  const expressions = RULES.map(({ expr }) => expr).join('\n');
  expect(served).toEqual(expect.arrayContaining(expressions.match(/\b(saigd|process)_\w+/g)));
  const selectors = /(saigd_\w+)\{(event|condition)=~?"(.*?)"/g;
  for (const [, name, label, values] of expressions.matchAll(selectors)) {
    for (const value of values.split('|'))
      expect(metrics).toMatch(new RegExp(`^${name}\\{.*${label}="${value}"`, 'm'));
  }
});

test("restored by the page's SQL, a ledger reuses no number and sends nothing twice", async () => {
  const site = new TestSite();
  rmSync(site.path('outbox'), { recursive: true });
  site.put('inbox/a', codBatch(1));
  await site.once(); // Its receipt stays queued.
  cpSync(site.path('data'), site.path('backup'), { recursive: true });

  const later = { now: () => Date.now() + 600_000 };
  site.put('outbox/.keep', '');
  site.put('inbox/b', codBatch(2));
  await site.once(later);

  rmSync(site.path('data'), { recursive: true });
  cpSync(site.path('backup'), site.path('data'), { recursive: true });
  const [, sql] = /ledger\.sqlite "\n(.*?)"/s.exec(PAGE);
  new Database(site.path('data/ledger.sqlite')).exec(sql).close();
  rmSync(site.path('outbox'), { recursive: true });
  site.put('outbox/.keep', '');
  site.put('inbox/c', codBatch(3));
  await site.once(later);

  const [, ...sent] = site.list('outbox');
  expect(sent.map((name) => receiptAnswer(site.read(`outbox/${name}`)))).toEqual(['00000003P']);
  expect(site.list('out')).toEqual([1, 100003, 3].map((number) => `CODSNDIN-${number}.ndjson`));
  expect(await site.states('out')).toEqual(['uncertain', 'sent']);
});

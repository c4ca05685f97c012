import { parse } from 'yaml';
import { STATES } from '../../src/ledger/states.js';
import { codBatch } from '../support/batches.js';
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

import { readFileSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { codBatch, codPayload, envelope } from '../support/batches.js';
import { answers, route } from '../support/routes.js';
import { COD_ROUTE, TestSite, only } from '../support/site.js';

const archived = (site) =>
  readdirSync(site.path('data/archive'), { recursive: true })
    .filter((name) => name.includes('/'))
    .map((name) => site.path('data/archive', name));
const change = (from, to) => (file) =>
  writeFileSync(file, readFileSync(file, 'latin1').replace(from, to), 'latin1');
const cutShort = (file) => writeFileSync(file, readFileSync(file).subarray(0, 120));

test.each([
  ['another amount', codBatch(7), change('0123450', '8123450'), COD_ROUTE],
  ['an unreadable amount', codBatch(7), change('0123450', 'p123450'), COD_ROUTE],
  [
    'a change, with no layout',
    codBatch(7),
    change('0123450', '8123450'),
    { ...route({ type: 'raw', dir: 'out' }), layout: 'none' },
  ],
  ['its end cut off', codBatch(7), cutShort, COD_ROUTE],
  ['its gzip cut off', gzipSync(codBatch(7)), cutShort, COD_ROUTE],
  ['no file', codBatch(7), (file) => rmSync(file), COD_ROUTE],
])(
  'an archive with %s delivers nothing, sends no R and holds up no other batch',
  async (_name, content, damage, later) => {
    const site = new TestSite({ routes: [] });
    site.put('inbox/a', content);
    await site.once();
    const [file] = archived(site);
    damage(file);
    site.configure({ routes: [later] });
    site.put('inbox/b', codBatch(8));
    expect(only(await site.once(), 'archive.damaged')).toMatchObject([
      { batch: 1, message: expect.stringContaining(file) },
    ]);
    expect([await site.states(), site.list('out').length, answers(site).length]).toEqual([
      ['held', 'delivered'],
      1,
      1,
    ]);

    writeFileSync(file, content);
    await site.saigd('replay', '1');
    await site.once();
    expect([await site.states(), answers(site).map((answer) => answer.at(-1))]).toEqual([
      ['delivered', 'delivered'],
      ['P', 'P'],
    ]);
  },
);

test('a large file that is changed just after its fetch is checked too', async () => {
  const site = new TestSite({ routes: [] });
  site.put('inbox/a', codBatch(7, { details: 10_000 }));
  const daemon = site.start();
  await daemon.logged('batch.held');
  change('0123450', '8123450')(archived(site)[0]);
  site.configure();
  daemon.child.kill('SIGHUP');
  await daemon.logged('archive.damaged');
  expect([await daemon.stop(), site.list('out')]).toEqual([0, []]);
});

test('a command is not run on a damaged payload', async () => {
  const site = new TestSite({ routes: [route({ type: 'command', command: ['false'] })] });
  site.put('inbox/a', codBatch(7));
  await site.once();
  change('0123450', '8123450')(archived(site)[0]);
  site.configure({ routes: [route({ type: 'command', command: ['true'] })] });
  expect(only(await site.once(), 'archive.damaged')).toHaveLength(1);
  expect([await site.states(), answers(site)]).toEqual([['held'], []]);
});

test('a replay scans a broken envelope again, and finds every batch in it', async () => {
  const site = new TestSite({ incompleteAfterSeconds: 0, routes: [] });
  const line = (text) => text.padEnd(100);
  const batch = (id) =>
    ['O*N05', undefined, 'O*N95']
      .map((tag) => line(tag ? `${tag}TG71900       ,CLS=SAMPLEIN,XXX,BAT=${id},` : ` ${id}`))
      .join('');
  site.put('inbox/a', batch('A') + batch('B'));
  await site.once();
  expect(await site.states()).toContain('rejected');

  site.put(
    'layouts/own.yaml',
    'title: Own\nrecords: [{ type: D, length: 100, fields: [{ name: text, at: 1, length: 100 }] }]',
  );
  const routes = [{ class: 'SAMPLEIN', layout: 'own', deliver: [{ type: 'raw', dir: 'out' }] }];
  site.configure({ routes }, { layoutDirs: ['layouts'] });
  for (const { id } of await site.batches()) await site.saigd('replay', String(id));
  await site.once();
  expect(site.list('out').map((name) => site.read(`out/${name}`))).toEqual([
    line(' A'),
    line(' B'),
  ]);
});

describe('dataDir', () => {
  test.each(['missing', 'empty'])(
    'with an archive and a ledger that is %s stops the start',
    async (how) => {
      const site = new TestSite();
      site.put('inbox/a', codBatch(7));
      await site.once();
      rmSync(site.path('data/ledger.sqlite'));
      if (how === 'empty') site.put('data/ledger.sqlite', '');
      site.put('inbox/b', envelope(codPayload(8)));
      expect(await site.saigd('run', '--once')).toMatchObject({
        code: 2,
        stderr: expect.stringContaining('restore the ledger'),
      });
      expect(site.list('inbox')).toEqual(['b']);
    },
  );

  test('is not created by a command that only reads', async () => {
    const site = new TestSite();
    const results = await Promise.all(
      ['status', 'history', 'verify', 'check'].map((command) => site.saigd(command)),
    );
    expect([results.map(({ code }) => code), site.list('.')]).toEqual([
      [0, 0, 0, 0],
      ['inbox', 'outbox', 'saigd.yaml'],
    ]);
  });
});

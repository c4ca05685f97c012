import { readFileSync, statSync } from 'node:fs';
import { codBatch, codPayload, envelope } from '../support/batches.js';
import { COD_ROUTE, TestSite } from '../support/site.js';

async function deliver(deliveries, batch = codBatch(1)) {
  const site = new TestSite({ routes: [{ ...COD_ROUTE, deliver: deliveries }] });
  site.put('inbox/a', batch);
  await site.once();
  return site;
}

test('one batch feeds every delivery of its route', async () => {
  const site = await deliver(['ndjson', 'csv', 'raw'].map((type) => ({ type, dir: 'out' })));
  const endings = ['THD.csv', 'ZZZ.csv', 'dat', 'header.csv', 'ndjson'];
  expect(site.list('out')).toEqual(endings.map((ending) => `CODSNDIN-1.${ending}`));
  expect(site.read('out/CODSNDIN-1.dat')).toBe(codPayload(1));
  const [names, values] = site.read('out/CODSNDIN-1.THD.csv').split('\n');
  expect(names).toMatch(/^record_type,student_ssn,financial_award_id,/);
  expect(values).toMatch(
    /^THD,900000001,900000001H26000000001,1,1,1234\.50,2026-03-01,00000100,A,/,
  );
});

test('a rejected batch leaves no file of any kind', async () => {
  const site = await deliver(
    ['ndjson', 'csv', 'raw'].map((type) => ({ type, dir: 'out' })),
    codBatch(1, { claimed: 2 }),
  );
  expect(site.list('out')).toEqual([]);
});

test('CSV disarms a formula unless escapeFormulas is off', async () => {
  const batch = envelope(codPayload(1).replace('SEND FILE HEADER', '=1+1'));
  const site = await deliver(
    [
      { type: 'csv', dir: 'safe' },
      { type: 'csv', dir: 'plain', escapeFormulas: false },
    ],
    batch,
  );
  expect(
    ['safe', 'plain'].map((dir) => site.read(`${dir}/CODSNDIN-1.header.csv`).split('\n')[1]),
  ).toEqual(["'=1+1", '=1+1']);
});

test('mode opens the files, and the folders made for them, whatever the umask', async () => {
  const site = await deliver([{ type: 'raw', dir: 'shared/cod', mode: '0660' }]);
  const modes = ['shared', 'shared/cod', 'shared/cod/CODSNDIN-1.dat'].map(
    (name) => statSync(site.path(name)).mode & 0o777,
  );
  expect(modes).toEqual([0o770, 0o770, 0o660]);
});

test.each(['utf8', 'utf16le'])(
  'XML in %s with no envelope is checked, and delivered byte for byte',
  async (encoding) => {
    const site = new TestSite({
      routes: [{ class: 'COMRECOP', deliver: [{ type: 'raw', dir: 'out' }] }],
    });
    const document = Buffer.from('\uFEFF<?xml version="1.0"?>\r\n<a>é</a>\r\n\r\n', encoding);
    site.put('inbox/comrecop.001', document);
    site.put('inbox/comrecop.002', '<a><b></a>');
    await site.once();
    expect(await site.states()).toEqual(['delivered', 'rejected']);
    expect(readFileSync(site.path('out/COMRECOP-1.dat'))).toEqual(document);
  },
);

test('lineNumbers joins each child row to its parent, and changes no other delivery', async () => {
  const deliver = [
    { type: 'csv', dir: 'joined', lineNumbers: true },
    { type: 'ndjson', dir: 'joined', lineNumbers: true },
    { type: 'csv', dir: 'plain' },
  ];
  const site = new TestSite(
    { routes: [{ class: 'SAMPLEIN', layout: 'own', deliver }] },
    { layoutDirs: ['layouts'] },
  );
  const record = (type, more = '') =>
    `{ type: ${type}, length: 2, match: { at: 1, is: ${type} }, fields: [{ name: text, at: 1, length: 2 }]${more} }`;
  site.put(
    'layouts/own.yaml',
    `title: Own\nrecords: [${record('A')}, ${record('B', ', parent: A')}]`,
  );
  site.put('inbox/a', envelope('A1\nB1\nA2\nB2\n', { messageClass: 'SAMPLEIN' }));
  await site.once();
  expect(site.read('joined/SAMPLEIN-1.B.csv')).toBe('_line,_parent,text\n2,1,B1\n4,3,B2\n');
  expect(site.read('joined/SAMPLEIN-1.ndjson')).toContain('"_line":4,"_parent":3');
  expect(site.read('plain/SAMPLEIN-1.B.csv')).toBe('text\nB1\nB2\n');
});

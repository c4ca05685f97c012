import { readFileSync, rmSync, statSync } from 'node:fs';
import { text } from 'node:stream/consumers';
import { gzipSync } from 'node:zlib';
import { loadSite } from '../../src/config/load-site.js';
import { checkSite } from '../../src/daemon/check/check-settings.js';
import { samplePayload } from '../../src/layout/sample/sample-payload.js';
import { cancel, replay } from '../../src/operate/commands.js';
import { codBatch, codPayload, envelope } from '../support/batches.js';
import { catalogue } from '../support/layouts.js';
import { answers, route, visible } from '../support/routes.js';
import { TestSite, only, until } from '../support/site.js';
import { operate, rowsOf, take } from './reader.js';

const DAY = 86_400_000;
const FIXED = { type: 'raw', dir: 'out', name: 'LOAD.TAP' };
const siteWith = (...deliver) => new TestSite({ routes: [route(...deliver)] });

test('files of one name go in order, each once the reader has removed the last', async () => {
  const site = siteWith(FIXED, { type: 'ndjson', dir: 'other' });
  site.put('inbox/a', codBatch(1) + codBatch(2) + codBatch(3));
  const daemon = site.start();
  await daemon.logged('delivery.waiting');
  await until(() => visible(site, 'other').length === 3);
  for (const id of [1, 2, 3]) {
    await until(() => visible(site, 'out').length > 0);
    expect(take(site, 'out/LOAD.TAP')).toBe(codPayload(id));
  }
  await daemon.logged('batch.delivered', 3);
  expect(daemon.log.filter(({ level }) => level !== 'info')).toEqual([]);
  expect(site.list('out')).toEqual([]);
});

test('a wait is no failure, holds back the receipt, and is logged at its start and after a day', async () => {
  const site = siteWith(FIXED);
  site.put('out/LOAD.TAP', 'not ours');
  site.put('inbox/a', codBatch(1));
  const log = [];
  for (const days of [0, 0, 2, 3])
    log.push(...(await site.once({ now: () => Date.now() + days * DAY })));
  const events = log.map(({ event }) => event).filter((event) => event.startsWith('delivery.'));
  expect(events).toEqual(['delivery.waiting', 'delivery.stalled']);
  expect(await rowsOf(site, 1)).toMatchObject([
    { failures: 0, reason: `waits until the reader has removed ${site.path('out/LOAD.TAP')}` },
  ]);
  expect([site.read('out/LOAD.TAP'), answers(site)]).toEqual(['not ours', []]);

  await operate(site, cancel, 1);
  await site.once();
  expect(site.list('out')).toEqual(['LOAD.TAP']);
});

test('classes that share a name share a line, and one award year does not wait for another', async () => {
  const to = (name) => ({ layout: 'none', deliver: [{ ...FIXED, name }] });
  const site = new TestSite({
    routes: [
      { class: 'IDSA??OP', ...to('{awardYear}ESAR.TAP') },
      { class: 'IGCO27OP', ...to('2627ESAR.TAP') },
    ],
  });
  const classes = ['IDSA26OP', 'IDSA26OP', 'IDSA27OP', 'IGCO27OP', 'IDSA27OP'];
  const batches = classes.map((messageClass, i) => envelope(`${i + 1}\n`, { messageClass }));
  site.put('inbox/a', batches.join(''));
  const loaded = [];
  for (let round = 0; round < 3; round++) {
    await site.once();
    loaded.push(take(site, 'out/2627ESAR.TAP'));
  }
  expect([loaded, site.read('out/2526ESAR.TAP')]).toEqual([['3\n', '4\n', '5\n'], '1\n']);
});

test('lines that come to one name by different templates never overwrite each other', async () => {
  const names = ['{batchId}', 'SA{batchId}', 'SAM{batchId}', 'S{batchId}'];
  const classes = names.map((_, i) => `SAMPLE0${i}`);
  const site = new TestSite({
    routes: names.map((name, i) => ({ class: classes[i], deliver: [{ ...FIXED, name }] })),
  });
  const batches = ['SAME', 'ME', 'E', 'AME'].map((batchId, i) =>
    envelope(`${i}\n`, { messageClass: classes[i], batchId }),
  );
  site.put('inbox/a', batches.join(''));
  const loaded = [];
  while (loaded.length < 4) {
    await site.once();
    loaded.push(take(site, 'out/SAME'));
  }
  expect(loaded.sort()).toEqual(['0\n', '1\n', '2\n', '3\n']);
});

test("a replay replaces its own file, and never another batch's or a stranger's", async () => {
  const site = siteWith(FIXED);
  const replayOne = async () => (await operate(site, replay, 1), site.once());
  site.put('inbox/a', codBatch(1));
  await site.once();
  await replayOne();
  await replayOne();
  expect([await site.states(), site.list('out')]).toEqual([['delivered'], ['LOAD.TAP']]);

  site.put('out/LOAD.TAP', 'not ours');
  await replayOne();
  expect(take(site, 'out/LOAD.TAP')).toBe('not ours');
  await site.once();
  expect(take(site, 'out/LOAD.TAP')).toBe(codPayload(1));

  site.put('inbox/b', codBatch(2));
  await site.once();
  await replayOne();
  expect(take(site, 'out/LOAD.TAP')).toBe(codPayload(2));
  await site.once();
  expect(take(site, 'out/LOAD.TAP')).toBe(codPayload(1));
});

test('{seq} skips no number for a rejected batch, and a replay keeps its own', async () => {
  const site = siteWith({ ...FIXED, name: '{class:lower}.{seq:3}' }, { type: 'raw', dir: 'out' });
  site.put('inbox/a', codBatch(1) + codBatch(2, { claimed: 5 }) + codBatch(3));
  await site.once();
  await operate(site, replay, 1);
  await site.once();
  const names = ['CODSNDIN-1.dat', 'CODSNDIN-3.dat', 'codsndin.001', 'codsndin.002'];
  expect(site.list('out')).toEqual(names);
  expect(site.read('out/codsndin.002')).toBe(codPayload(3));
});

test('a new name serves the file that waits, and brings none a second time', async () => {
  const site = siteWith(FIXED, { type: 'ndjson', dir: 'unmounted', create: false });
  site.put('inbox/a', codBatch(1) + codBatch(2));
  const log = await site.once();
  expect(only(log, 'delivery.failed')[0].message).toContain('missing, and `create` is false');
  site.configure({ routes: [route({ ...FIXED, name: 'NEW.{number}' })] });
  await site.once();
  expect([site.list('out'), site.list('unmounted')]).toEqual([['LOAD.TAP', 'NEW.2'], []]);
  expect(await site.states()).toEqual(['delivered', 'delivered']);
});

test('a file that waits is written anew under a new mode, envelope or omit', async () => {
  const table = { type: 'ndjson', dir: 'out', name: 'all' };
  const site = siteWith(FIXED, table);
  site.put('inbox/a', codBatch(1) + codBatch(2));
  await site.once();
  expect(take(site, 'out/all')).toContain('student_ssn');
  take(site, 'out/LOAD.TAP');
  const changed = [
    { ...FIXED, envelope: true, mode: '0640' },
    { ...table, omit: 'student_ssn' },
  ];
  site.configure({ routes: [route(...changed)] });
  await site.once();
  expect(statSync(site.path('out/LOAD.TAP')).mode & 0o777).toBe(0o640);
  expect(take(site, 'out/LOAD.TAP')).toBe(codBatch(2));
  expect(take(site, 'out/all')).not.toContain('student_ssn');
  expect(site.list('out')).toEqual([]);
});

test('a file that waits joins the count of its new name', async () => {
  const site = siteWith({ ...FIXED, name: 'old{seq}' });
  site.put('out/old2', 'not ours');
  site.put('inbox/a', codBatch(1) + codBatch(2) + codBatch(3));
  await site.once();
  site.configure({ routes: [route({ ...FIXED, name: 'new{seq}' })] });
  await site.once();
  expect([site.read('out/new1'), site.read('out/new2')]).toEqual([codPayload(2), codPayload(3)]);
});

test('ISIRs of every year and edition fit one CSV name, and two editions take turns at it', async () => {
  const table = { type: 'csv', fields: ['year_indicator', 'student_last_name'] };
  const deliver = [
    { ...table, dir: 'fixed', name: 'isirs.csv' },
    { ...table, dir: 'numbered', name: '{number}.csv' },
  ];
  const site = new TestSite({ routes: [{ class: ['IDSA25OP', 'IDSA27OP'], deliver }] });
  const sample = await text(samplePayload(catalogue.get('isir/2026-27'), { records: 12 }));
  // Column 193 tells the editions apart, and the last name starts in column 293.
  const isir = (edition, name) => {
    const line = sample.split(/\r?\n/).find((each) => each[0] === '7' && each[192] === edition);
    return `${line.slice(0, 292)}${name.padEnd(35)}${line.slice(327)}\n`;
  };
  const payloads = [isir('1', 'ONLY'), isir('1', 'LATER') + isir(' ', 'EARLIER')];
  site.put(
    'inbox/a',
    payloads.map((each) => envelope(each, { messageClass: 'IDSA27OP' })).join(''),
  );
  for (const name of ['ONLY', 'LATER', 'EARLIER']) {
    await site.once();
    expect(take(site, 'fixed/isirs.csv')).toContain(`7,${name}`);
    for (const hidden of site.list('fixed')) rmSync(site.path('fixed', hidden));
  }
  expect(site.list('numbered')).toEqual(['1.csv', '2.isir.csv', '2.isir_pre_obbba.csv']);
  expect(await site.states()).toEqual(['delivered', 'delivered']);
});

test("a batch's CSV files wait until all their names are free", async () => {
  const site = siteWith({ type: 'csv', dir: 'out', name: '{record}.csv' });
  site.put('out/ZZZ.csv', 'old');
  site.put('inbox/a', codBatch(1));
  await site.once();
  expect(visible(site, 'out')).toEqual(['ZZZ.csv']);
  rmSync(site.path('out/ZZZ.csv'));
  await site.once();
  expect(site.list('out')).toEqual(['THD.csv', 'ZZZ.csv', 'header.csv']);
});

test('under a glob, a CSV name without {record} gets it where the layout has several types', async () => {
  const deliver = [{ type: 'csv', dir: 'out', name: 'all.csv' }];
  const site = new TestSite({ routes: [{ class: 'S*', deliver }] }, { layoutDirs: ['layouts'] });
  const record = (type) =>
    `{ type: ${type}, length: 1, match: { at: 1, is: ${type} }, fields: [{ name: text_${type.toLowerCase()}, at: 1, length: 1 }] }`;
  const records = `records: [${record('A')}, ${record('B')}]`;
  site.put('layouts/own.yaml', `title: Own\nclasses: { production: [SAMPLEOP] }\n${records}`);
  site.put('inbox/a', envelope('A\nB\n', { messageClass: 'SAMPLEOP' }));
  await site.once();
  expect(site.list('out')).toEqual(['all.A.csv', 'all.B.csv']);
  expect(JSON.stringify(checkSite(loadSite(site.config)))).toContain('put {record} where');
});

test('envelope keeps each header and trailer byte for byte, and makes none up', async () => {
  const deliver = [{ type: 'raw', dir: 'out', envelope: true, name: '{number}' }];
  const site = new TestSite({ routes: [{ class: 'SAMPLEOP', deliver }] });
  const batch = (n, end) =>
    ['O*N05TG50012       ,CLS=SAMPLEOP,XXX,BAT=,NCNT=1', `é${n}`]
      .concat('O*N95TG50012       ,CLS=SAMPLEOP,XXX,BAT=,   ')
      .join('\r\n') + end;
  const expected = [batch(1, '\r\n'), batch(2, ''), batch(3, '\r\n'), batch(4, '\r\n'), 'bare\n'];
  site.put('inbox/a', `\r\n${expected[0]}\r\n${expected[1]}`);
  await site.once();
  site.put('inbox/b', gzipSync(expected[2] + expected[3]));
  await site.once();
  site.put('inbox/sampleop.001', expected[4]);
  await site.once();
  const files = site.list('out').map((name) => readFileSync(site.path('out', name), 'utf8'));
  expect(files).toEqual(expected);
});

test.each([
  [[{ ...FIXED, name: '../x' }], 'no folder in it'],
  [[{ ...FIXED, name: { class: null } }], 'in quotes'],
  [[{ ...FIXED, name: '{awardYear}' }], 'class CODSNDIN names no award year'],
  [[{ ...FIXED, type: 'csv' }], 'needs {record}'],
  [[FIXED, { ...FIXED, type: 'ndjson' }], 'is listed twice'],
  [[{ ...FIXED, dir: '~/x' }], 'must be a plain path'],
  [[{ type: 'csv', dir: 'out', passThrough: true }], 'passThrough'],
])('the deliveries %j are refused', (deliver, message) => {
  expect(() => loadSite(siteWith(...deliver).config)).toThrow(message);
});

test('check says which folders would be created, and which would not', () => {
  const site = siteWith(FIXED, { ...FIXED, dir: 'share', create: false }, { ...FIXED, dir: '.' });
  const about = checkSite(loadSite(site.config)).filter(({ message }) => /not exist/.test(message));
  expect(about).toMatchObject([
    { verdict: 'ok', message: `${site.path('out')} does not exist, and will be created` },
    { verdict: 'warning', message: expect.stringContaining(`${site.path('share')} does not`) },
  ]);
});

import { createHash } from 'node:crypto';
import { readdirSync, readFileSync, statSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import {
  codBatch,
  codPayload,
  envelope,
  receiptAnswer,
  receiptPayload,
  thd,
} from '../support/batches.js';
import { parseLines } from '../support/saigd.js';
import { COD_ROUTE, TestSite, only } from '../support/site.js';

const DAY = 86_400_000;
const answers = (site) =>
  site.list('outbox').map((name) => receiptAnswer(site.read(`outbox/${name}`)));

function archived(site, content) {
  const name = createHash('sha256').update(content).digest('hex');
  const [day] = readdirSync(site.path('data/archive'));
  return readFileSync(site.path('data/archive', day, name));
}

describe('a good batch', () => {
  test('is delivered under its class and ledger number, and leaves the mailbox', async () => {
    const site = new TestSite();
    site.put('inbox/any name', codBatch(42));
    const log = await site.once();

    expect(site.list('inbox')).toEqual([]);
    expect(site.list('out')).toEqual(['CODSNDIN-1.ndjson']);
    const [header, detail, trailer] = parseLines(site.read('out/CODSNDIN-1.ndjson'));
    expect(header).toMatchObject({ _record: 'header', _line: 1 });
    expect(detail).toMatchObject({
      _line: 2,
      student_ssn: '900000001',
      disbursement_amount: '1234.50',
      disbursement_date: '2026-03-01',
    });
    expect(trailer).toMatchObject({ _record: 'ZZZ', file_id: '00000042', total_record_count: 1 });
    expect(only(log, 'batch.delivered')).toMatchObject([
      { level: 'info', mailbox: 'TG50012', class: 'CODSNDIN', batch: 1, records: 3 },
    ]);
  });

  test('gets the receipt that the specification describes, byte for byte, in local time', async () => {
    const site = new TestSite({}, { timeZone: 'America/New_York' });
    site.put('inbox/a', codBatch(42));
    await site.once({ now: () => Date.parse('2026-03-01T09:05:06.007Z') });

    const record = (tag) => `${tag}TG71900       ,CLS=CODRCTOP,XXX,BAT=,${' '.repeat(50)}\n`;
    const receipt = receiptPayload(42, 'P', '20260301040506007000');
    expect(receipt.split('\n').map((line) => line.length)).toEqual([79, 12, 60, 0]);
    expect(site.list('outbox')).toEqual(['CODRCTOP-2.dat']);
    expect(site.read('outbox/CODRCTOP-2.dat')).toBe(record('O*N05') + receipt + record('O*N95'));
  });

  test('gets no receipt where its route asks for none', async () => {
    const site = new TestSite({ routes: [{ ...COD_ROUTE, receipt: undefined }] });
    site.put('inbox/a', codBatch(1));
    await site.once();
    expect([site.list('out').length, site.list('outbox')]).toEqual([1, []]);
  });

  test('with no File ID in its layout has its ledger number quoted', async () => {
    const route = { ...COD_ROUTE, layout: 'none', deliver: [{ type: 'raw', dir: 'out' }] };
    const site = new TestSite({ routes: [route] });
    site.put('inbox/a', envelope('anything\n'));
    await site.once();
    expect(site.read('out/CODSNDIN-1.dat')).toBe('anything\n');
    expect(answers(site)).toEqual(['00000001P']);
  });

  test('takes the first route that fits', async () => {
    const raw = (name, dir) => ({ class: name, layout: 'none', deliver: [{ type: 'raw', dir }] });
    const site = new TestSite({
      routes: [raw(['ABCDEFGH', 'COD*'], 'first'), raw('CODSNDIN', 'second')],
    });
    site.put('inbox/a', codBatch(1));
    await site.once();
    expect([site.list('first'), site.list('second')]).toEqual([['CODSNDIN-1.dat'], []]);
  });

  test('from EDconnect has no envelope and is known by its name', async () => {
    const site = new TestSite();
    site.put('inbox/codsndin.001', codPayload(7));
    await site.once();
    expect(answers(site)).toEqual(['00000007P']);
  });

  test('in gzip and UTF-16 gives the same records, and the archive keeps the original bytes', async () => {
    const [plain, packed] = [new TestSite(), new TestSite()];
    const original = gzipSync(
      Buffer.from(`\uFEFF${codBatch(1)}${codBatch(2)}`.replaceAll('\n', '\r\n'), 'utf16le'),
    );
    plain.put('inbox/a', codBatch(1) + codBatch(2));
    packed.put('inbox/a', original);
    await Promise.all([plain.once(), packed.once()]);
    for (const name of ['out/CODSNDIN-1.ndjson', 'out/CODSNDIN-2.ndjson'])
      expect(packed.read(name)).toBe(plain.read(name));
    expect(archived(packed, original)).toEqual(original);
  });

  test('leaves only private files and folders', async () => {
    const site = new TestSite();
    site.put('inbox/a', codBatch(1));
    await site.once();
    const made = ['data', 'out'].flatMap((dir) => [
      dir,
      ...readdirSync(site.path(dir), { recursive: true }).map((name) => `${dir}/${name}`),
    ]);
    for (const name of [...made, 'outbox/CODRCTOP-2.dat']) {
      const stats = statSync(site.path(name));
      expect([name, stats.mode & 0o777]).toEqual([name, stats.isDirectory() ? 0o700 : 0o600]);
    }
  });
});

test('one bad batch in a file holds up no other', async () => {
  const site = new TestSite();
  site.put(
    'inbox/a',
    codBatch(1, { claimed: 2 }) + envelope('x\n', { messageClass: 'TRNINFOP' }) + codBatch(3),
  );
  await site.once();
  expect(await site.states()).toEqual(['rejected', 'held', 'delivered']);
  expect(site.list('out')).toEqual(['CODSNDIN-3.ndjson']);
  expect(answers(site).sort()).toEqual(['00000001R', '00000003P']);
});

describe('a bad file is rejected with its cause, and its bytes are kept', () => {
  const good = codBatch(42);
  test.each([
    [
      'a wrong count',
      codBatch(42, { claimed: 2 }),
      /line 3, total_record_count \(43-51\)/,
      ['00000042R'],
    ],
    [
      'an impossible date',
      good.replace('20260301', '20260230'),
      /line 2, disbursement_date \(54-61\)/,
      ['00000042R'],
    ],
    ['a shifted record', good.replace('THD9', 'THD 9'), /line 2/, ['00000042R']],
    ['a cut', good.slice(0, 150), /O\*N95/, ['00000000R']],
    [
      'a trailer of another class',
      good.replace(/CODSNDIN(?![^]*CODSNDIN)/, 'CODSNDXX'),
      /line 5.*class/,
      ['00000042R'],
    ],
    ['no bytes', '', /bad\.dat: .*empty/, []],
    ['binary bytes', Buffer.from('504b0304140000000800', 'hex'), /bad\.dat: .*zip/, []],
  ])('%s', async (_name, content, cause, receipts) => {
    const site = new TestSite({ incompleteAfterSeconds: 0 });
    site.put('inbox/bad.dat', content);
    const log = await site.once();

    expect(only(log, 'batch.rejected')).toMatchObject([
      { level: 'error', message: expect.stringMatching(cause) },
    ]);
    expect([site.list('inbox'), site.list('out'), answers(site)]).toEqual([[], [], receipts]);
    expect(archived(site, content)).toEqual(Buffer.from(content));
  });
});

describe('onError: skip', () => {
  const site = () => new TestSite({ routes: [{ ...COD_ROUTE, onError: 'skip' }] });

  test('delivers the good records and lists the rest', async () => {
    const skipping = site();
    skipping.put(
      'inbox/a',
      codBatch(1, { details: 2 }).replace(thd(), thd().replace('20260301', '20261301')),
    );
    const log = await skipping.once();
    expect(parseLines(skipping.read('out/CODSNDIN-1.ndjson')).map(({ _line }) => _line)).toEqual([
      1, 3, 4,
    ]);
    expect(only(log, 'batch.findings')).toMatchObject([
      { skipped: 1, message: expect.stringContaining('line 2') },
    ]);
  });

  test('still rejects a wrong total', async () => {
    const skipping = site();
    skipping.put('inbox/a', codBatch(1, { claimed: 5 }));
    await skipping.once();
    expect([await skipping.states(), skipping.list('out')]).toEqual([['rejected'], []]);
  });
});

describe('a held batch', () => {
  test('is processed by itself once a route takes it', async () => {
    const site = new TestSite({ routes: [] });
    site.put('inbox/a', codBatch(1));
    expect(only(await site.once(), 'batch.held')).toMatchObject([
      { level: 'warn', class: 'CODSNDIN' },
    ]);
    expect(site.list('outbox')).toEqual([]);

    site.configure();
    await site.once();
    expect([await site.states(), answers(site)]).toEqual([['delivered'], ['00000001P']]);
  });

  test('is one whose class has no layout for the records that its route wants', async () => {
    const site = new TestSite({ routes: [{ ...COD_ROUTE, layout: undefined }] });
    site.put('inbox/a', codBatch(1));
    expect(only(await site.once(), 'batch.held')[0].message).toContain('no layout is known');
  });
});

describe('a repeated batch', () => {
  async function twice(first, second, daysApart = 0) {
    const site = new TestSite({ incompleteAfterSeconds: 0 });
    site.put('inbox/a', first);
    await site.once();
    site.put('inbox/b', second);
    return { site, log: await site.once({ now: () => Date.now() + daysApart * DAY }) };
  }

  test('gives no output and no second receipt', async () => {
    const { site, log } = await twice(codBatch(1), codBatch(1), 6.9);
    expect(only(log, 'batch.duplicate')).toMatchObject([{ level: 'warn', duplicateOf: 1 }]);
    expect([site.list('out').length, site.list('outbox').length, site.list('inbox')]).toEqual([
      1,
      1,
      [],
    ]);
  });

  test.each([
    ['after the window', codBatch(1), codBatch(1), 7.1],
    ['under another batch id', codBatch(1), codBatch(1, { batchId: 'B' }), 0],
    [
      'with another payload under the same batch id',
      codBatch(1, { batchId: 'B' }),
      codBatch(2, { batchId: 'B' }),
      0,
    ],
    ['where the first had lost its trailer', codBatch(1).slice(0, -93), codBatch(1), 0],
  ])('is no duplicate %s', async (_name, first, second, daysApart) => {
    const { site } = await twice(first, second, daysApart);
    expect((await site.states()).at(-1)).toBe('delivered');
  });

  test('in the same file is a duplicate', async () => {
    const site = new TestSite();
    site.put('inbox/a', codBatch(1) + codBatch(1));
    await site.once();
    expect(await site.states()).toEqual(['delivered', 'duplicate']);
  });
});

import { gzipSync } from 'node:zlib';
import { loadSite } from '../../src/config/load-site.js';
import { openLedger } from '../../src/ledger/open.js';
import { needingAttention } from '../../src/operate/attention.js';
import { codBatch, codPayload, envelope, receiptPayload } from '../support/batches.js';
import { sample } from '../support/layouts.js';
import { startSftpServer } from '../support/sftp-server.js';
import { TestSite, only } from '../support/site.js';

const school = (send = [], settings = {}, mailbox = {}) =>
  new TestSite(
    { id: 'TG12345', routes: [], send: [{ dir: 'send' }, ...send], ...mailbox },
    settings,
  );
const sent = (site) =>
  Object.fromEntries(site.list('outbox').map((name) => [name, site.read(`outbox/${name}`)]));

const DOCUMENT =
  'O*N05TG05675    ,CLS=COMRECIN,XXX,BAT=00000000000000000,NCT=000001\r\n<a/>\r\n' +
  'O*N95TG05675    ,CLS=COMRECIN,XXX,BAT=00000000000000000,NCT=000001\r\n';
const MONITORING =
  'O*N05TG53163       ,CLS=TRNINFIN,XXX,BAT=00000000000000042,OPEID=00000000\nany records\n' +
  'O*N95TG53163       ,CLS=TRNINFIN,XXX,BAT=00000000000000042,OPEID=00000000\n';
const BROKEN_DOCUMENT = DOCUMENT.replace('<a/>', '<a>');

describe('a send folder with no destination', () => {
  const file = `\uFEFF${MONITORING}\n\n${DOCUMENT}${codBatch(7)}`;
  test.each([
    ['text', file],
    ['gzip', gzipSync(file)],
    ['UTF-16', Buffer.from(file, 'utf16le')],
  ])('sends each batch of %s where its envelope says, as it was written', async (_, content) => {
    const site = school();
    site.put('send/out.dat', content);
    await site.once();
    expect(sent(site)).toEqual({
      'TRNINFIN-1.dat': MONITORING,
      'COMRECIN-2.dat': DOCUMENT,
      'CODSNDIN-3.dat': codBatch(7),
    });
    expect(await site.batches()).toMatchObject([
      { peer: 'TG53163', batchId: '00000000000000042', layout: null, state: 'sent' },
      { peer: 'TG05675', layout: 'xml', state: 'sent' },
      { peer: 'TG50012', layout: 'cod/send', state: 'sent' },
    ]);
    expect([
      site.list('send'),
      site.list('data/work').flatMap((dir) => site.list(`data/work/${dir}`)),
    ]).toEqual([[], []]);
  });

  test("keeps the file's order across classes, while other files go on", async () => {
    const site = school();
    site.put('outbox/TRNINFIN-1.dat', 'in the way');
    site.put('send/a', MONITORING + DOCUMENT);
    await site.once();
    site.put('send/b', codBatch(7));
    await site.once();
    expect(await site.states('out')).toEqual(['sending', 'queued', 'sent']);

    await site.saigd('cancel', '1');
    await site.once();
    expect(await site.states('out')).toEqual(['cancelled', 'sent', 'sent']);
  });

  test("needs no SFTP log-in for each of a file's classes", async () => {
    const site = school();
    const server = await startSftpServer(site.dir);
    site.configure({
      routes: [],
      send: [{ dir: 'send' }],
      transport: { ...server.settings(), mode: '0600' },
    });
    const classes = ['AAAAAAIN', 'BBBBBBIN', 'AAAAAAIN', 'CCCCCCIN', 'BBBBBBIN', 'DDDDDDIN'];
    site.put(
      'send/a',
      classes.map((messageClass, n) => envelope(`${n}\n`, { messageClass })).join(''),
    );
    const log = await site.once().finally(() => server.close());
    expect(only(log, 'batch.sent').map((entry) => entry.class)).toEqual(classes);
    // The poll's, and the uploads'. A stalled machine may cost one more.
    expect(server.logins.filter((method) => method !== 'none').length).toBeLessThanOrEqual(3);
  });

  test('sends nothing of a file with a bad batch, and all of it once it is fixed', async () => {
    const site = school([], {}, { duplicateWindowDays: 0 });
    site.put('send/a', MONITORING + BROKEN_DOCUMENT + codBatch(7, { claimed: 2 }));
    expect(only(await site.once(), 'send.rejected')).toMatchObject([
      {
        batch: 1,
        message: expect.stringContaining('it is good, but number 2 of the 3 in the file failed'),
      },
      { batch: 2, message: expect.stringContaining('not well-formed') },
      { batch: 3, message: expect.stringContaining('total_record_count') },
    ]);
    expect([sent(site), site.list('send/rejected')]).toEqual([{}, ['1-a', '1-a.findings.txt']]);
    expect(site.read('send/rejected/1-a.findings.txt')).toMatch(
      /^COMRECIN batch 2, number 2 of the 3 in the file:\nerror: .*XML.*\nCODSNDIN batch 3, number 3 .*\nerror: line 3, total_record_count/,
    );

    const { settings } = loadSite(site.config);
    const ledger = await openLedger(settings);
    const listed = await needingAttention(ledger, settings, Date.now()).finally(() =>
      ledger.close(),
    );
    expect(listed.map(({ entry }) => entry.batch)).toEqual([2, 3]);

    site.put('send/a', MONITORING + DOCUMENT + codBatch(7));
    await site.once();
    expect(site.list('outbox')).toEqual(['CODSNDIN-6.dat', 'COMRECIN-5.dat', 'TRNINFIN-4.dat']);
  });

  test('holds back duplicates, of the same file or an earlier one, and sends the rest', async () => {
    const site = school();
    site.put('send/a', codBatch(7) + codBatch(7));
    await site.once();
    site.put('send/a', codBatch(7, { details: 2 }) + codBatch(8));
    await site.once();
    expect(await site.states('out')).toEqual(['sent', 'duplicate', 'duplicate', 'sent']);
    expect([site.list('outbox'), site.list('send')]).toEqual([
      ['CODSNDIN-1.dat', 'CODSNDIN-4.dat'],
      [],
    ]);
  });

  test.each([
    ['no envelope', codPayload(7), 'has no O*N05 envelope'],
    ['a line between batches', `${DOCUMENT}stray\n${MONITORING}`, 'line 4: data stands outside'],
    ['a last batch that is cut', DOCUMENT + MONITORING.slice(0, 90), 'ends before the O*N95'],
    ['a mailbox that cannot be one', envelope('x\n', { to: 'TG1 send=x' }), 'is not TG or FT'],
    ['a production mailbox', MONITORING + codBatch(7), 'line 4: TG50012 is a production mailbox'],
  ])('sets aside a file with %s', async (_, content, cause) => {
    const site = school([], { environment: 'test' }, { incompleteAfterSeconds: 0 });
    site.put('send/a', content);
    expect(only(await site.once(), 'send.rejected').at(-1).message).toContain(cause);
    expect([sent(site), site.read('send/rejected/1-a')]).toEqual([{}, content]);
    expect(site.read('send/rejected/1-a.findings.txt')).toContain(cause);
  });

  test('takes settings from the folder with the same destination and class', async () => {
    const site = school([
      { dir: 'xml', to: 'TG05675', class: 'COMRECIN', layout: 'none' },
      { dir: 'cod', to: 'TG50012', class: 'CODSNDIN', receiptWithinHours: 2, batchId: 'W52' },
    ]);
    site.put('send/a', BROKEN_DOCUMENT + codBatch(7) + codBatch(8, { to: 'TGA0001' }));
    await site.once();
    expect(await site.batches()).toMatchObject([
      { state: 'sent', layout: null },
      { state: 'sent', receiptWithinMs: 7_200_000, batchId: '' },
      { state: 'sent', receiptWithinMs: 86_400_000 },
    ]);
  });

  test("reads a COD document's id where the mailbox reads COD's responses", async () => {
    const route = {
      class: ['COMRECOP', 'CRDL??OP'],
      layout: 'cod/common-record',
      deliver: [{ type: 'raw', dir: 'out' }],
    };
    const site = school([], {}, { routes: [route] });
    const document = String(await sample('cod/common-record', { records: 1 }));
    const id = /<DocumentID>(.*?)</.exec(document)[1];
    const as = (messageClass) => envelope(document, { to: 'TG71900', messageClass });
    site.put('send/a', as('CRDL27IN') + as('CRDL27IN'));
    site.put('send/b', DOCUMENT);
    await site.once();
    expect(await site.batches()).toMatchObject([
      { state: 'sent', layout: 'cod/common-record', fileId: id },
      { state: 'duplicate', duplicateOf: 1 },
      { state: 'rejected' },
    ]);
  });

  test('has a receipt answer the one batch that it names', async () => {
    const site = school([], {}, { routes: [{ class: 'CODRCTOP', layout: 'cod/receipt' }] });
    site.put('send/a', codBatch(7) + codBatch(8));
    await site.once();
    site.put('inbox/r', envelope(receiptPayload(8, 'P'), { messageClass: 'CODRCTOP' }));
    await site.once();
    expect(await site.states('out')).toEqual(['sent', 'acknowledged']);
  });

  test.each([{ to: 'TG50012' }, { class: 'CODSNDIN' }, { layout: 'none' }, { batchId: 'W52' }])(
    'cannot have %j',
    (keys) =>
      expect(school([{ dir: 'other', ...keys }]).once()).rejects.toThrow(
        'needs both `to` and `class`',
      ),
  );
});

test('network records go only with a file of one batch whose folder has `to` and `class`', async () => {
  const named = { dir: 'named', to: 'TG53163', class: 'TRNINFIN' };
  const site = school(
    [],
    {},
    {
      duplicateWindowDays: 0,
      send: [named, { dir: 'send' }].map((folder) => ({ ...folder, name: '{file}' })),
    },
  );
  const surrounded = `O*N01TG12345\n${MONITORING}O*N99TG12345\n`;
  site.put('named/a', surrounded);
  site.put('named/b', gzipSync(surrounded));
  site.put('send/c', surrounded);
  site.put('send/d', `${MONITORING}O*N99TG12345\n\x1a`);
  await site.once();
  expect(sent(site)).toEqual({ a: surrounded, b: surrounded, c: MONITORING, d: MONITORING });
});

test('saigd send takes wrapped batches with no --to and --class, and nothing else', async () => {
  const site = school([], {}, { send: [] });
  const send = (content, ...flags) => {
    site.put('a', content);
    return site.saigd('send', 'a', '--mailbox', 'TG12345', ...flags);
  };
  expect(await send(codPayload(7))).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('give --to and --class'),
  });

  const bad = await send(MONITORING + BROKEN_DOCUMENT, '--json');
  expect([bad.code, JSON.parse(bad.stdout)]).toMatchObject([1, { batch: 2, state: 'rejected' }]);

  const good = await send(MONITORING + DOCUMENT, '--json');
  expect([good.code, JSON.parse(good.stdout).batches]).toMatchObject([
    0,
    [
      { batch: 3, to: 'TG53163', class: 'TRNINFIN', state: 'queued' },
      { batch: 4, to: 'TG05675', class: 'COMRECIN', state: 'queued' },
    ],
  ]);
  await site.once();
  expect(sent(site)).toEqual({ 'TRNINFIN-3.dat': MONITORING, 'COMRECIN-4.dat': DOCUMENT });
});

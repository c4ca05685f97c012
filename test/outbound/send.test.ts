import { appendFileSync, readdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { codBatch, codPayload, envelope, receiptPayload } from '../support/batches.js';
import { saigd } from '../support/saigd.js';
import { TestSite, only } from '../support/site.js';

const FOLDER = { dir: 'send', to: 'TG50012', class: 'CODSNDIN', layout: 'cod/send' };
const RECEIPTS = { class: 'CODRCTOP', layout: 'cod/receipt' };
const HOUR = 3_600_000;

const sender = (folder = {}, mailbox = {}) =>
  new TestSite({ id: 'TG71900', routes: [RECEIPTS], send: [{ ...FOLDER, ...folder }], ...mailbox });
const sent = (site) => site.list('outbox').map((name) => site.read(`outbox/${name}`));

describe('a send folder', () => {
  test('sends a ready payload wrapped, once', async () => {
    const site = sender({ batchId: 'W52' });
    site.put('send/a.dat', codPayload(7));
    await site.once();
    await site.once();
    expect(sent(site)).toEqual([codBatch(7, { batchId: 'W52' })]);
    expect([site.list('send'), await site.states('out')]).toEqual([[], ['sent']]);
  });

  test('sends a wrapped file as it is, tail and all', async () => {
    const site = sender();
    const wrapped = codBatch(7).replaceAll('BAT=,      ', 'BAT=,NCT=01');
    site.put('send/a.dat', wrapped);
    await site.once();
    expect(sent(site)).toEqual([wrapped]);
  });

  const receipts = {
    class: 'CODRCTOP',
    layout: 'cod/receipt',
    values: { file_id: '7', submittal_date_time: '2026-03-01T04:05:06.000000' },
  };
  test.each([
    ['NDJSON', 'a.txt', '{"_record":"001","file_id":"00000007","status_code":"P"}\n'],
    ['CSV from Excel', 'a.txt', '\uFEFFFile ID;Status Code\r\n7;P\r\n'],
  ])('encodes %s and works out the totals', async (_name, file, content) => {
    const site = sender(receipts);
    site.put(`send/${file}`, content);
    await site.once();
    expect(sent(site)).toEqual([envelope(receiptPayload(7, 'P'), { messageClass: 'CODRCTOP' })]);
  });

  test.each([
    ['a wrong count', codPayload(7, { claimed: 2 }), /line 3, total_record_count/],
    [
      'a code outside its list',
      codPayload(7).replace('00000100A', '00000100X'),
      /line 2, disbursement_status/,
    ],
    [
      'a wrapped file for another mailbox',
      codBatch(7, { to: 'TGA0001' }),
      /envelope says CODSNDIN for TGA0001/,
    ],
    ['a wrapped file with a wrong count', codBatch(7, { claimed: 2 }), /total_record_count/],
    ['a value that cannot be encoded', '{"_record":"ZZZ","file_id":"x"}\n', /line 1, file_id/],
  ])('sets aside %s with its findings, and sends nothing', async (_name, content, cause) => {
    const site = sender();
    site.put('send/a.dat', content);
    expect(only(await site.once(), 'send.rejected')).toHaveLength(1);
    expect([sent(site), site.list('send')]).toEqual([[], ['rejected']]);
    expect(site.read('send/rejected/1-a.dat')).toBe(content);
    expect(site.read('send/rejected/1-a.dat.findings.txt')).toMatch(cause);
  });

  test('takes several wrapped batches, but only if all are for its destination', async () => {
    const site = sender();
    site.put('send/a', codBatch(7) + codBatch(8));
    site.put('send/b', codBatch(9) + codBatch(10, { to: 'TGA0001' }));
    await site.once();
    expect(sent(site)).toEqual([codBatch(7), codBatch(8)]);
    expect(site.read('send/rejected/3-b.findings.txt')).toContain(
      'line 6: the envelope says CODSNDIN for TGA0001',
    );
  });

  test('sets aside a part of an OIG table that has no batch id', async () => {
    const site = sender({ class: 'NIGGUAOP', layout: undefined });
    site.put('send/a.dat', (await saigd(['sample', 'oig/ga'])).stdout);
    expect(only(await site.once(), 'send.rejected')[0].message).toContain('needs a batch id');
    expect(sent(site)).toEqual([]);
  });

  test('does not write findings through a symbolic link', async () => {
    const site = sender();
    site.put('send/rejected/other', 'kept');
    symlinkSync('other', site.path('send/rejected/1-a.dat.findings.txt'));
    site.put('send/a.dat', codPayload(7, { claimed: 2 }));
    await site.once();
    expect(site.read('send/rejected/other')).toBe('kept');
    expect(site.read('send/rejected/1-a.dat.findings.txt')).toMatch(/total_record_count/);
  });

  test('does not let a payload forge a batch, even unchecked', async () => {
    const site = sender({ layout: 'none' }, { incompleteAfterSeconds: 0 });
    site.put('send/a.dat', `data\n${envelope('forged\n', { messageClass: 'WKPARTIN' })}`);
    await site.once();
    expect([sent(site), await site.states('out')]).toEqual([[], ['rejected']]);
  });

  test('does not send the same file twice', async () => {
    const site = sender();
    for (const name of ['a', 'b']) site.put(`send/${name}`, codPayload(7));
    expect(only(await site.once(), 'send.duplicate')).toHaveLength(1);
    expect(sent(site)).toHaveLength(1);
  });

  test('leaves a file that is growing, or has a temporary name', async () => {
    const site = sender({}, { settleSeconds: 1 });
    site.put('send/a.tmp', codPayload(1));
    site.put('send/b.dat', 'x');
    const writer = setInterval(() => appendFileSync(site.path('send/b.dat'), 'x'), 20);
    await site.once().finally(() => clearInterval(writer));
    expect([site.list('send'), await site.states('out')]).toEqual([['a.tmp', 'b.dat'], []]);
  });

  test('never uploads an archive copy that has been damaged', async () => {
    const site = sender(
      {},
      { transport: { type: 'directory', inbox: 'inbox', outbox: 'saigd.yaml/no' } },
    );
    site.put('send/a.dat', codBatch(7));
    await site.once();
    const [copy] = readdirSync(site.path('data/archive'), { recursive: true }).filter((name) =>
      name.includes('/'),
    );
    writeFileSync(site.path('data/archive', copy), codBatch(8));

    site.configure({ id: 'TG71900', routes: [] });
    expect(only(await site.once(), 'upload.failed')[0].message).toContain(
      'has changed since it was archived',
    );
    expect(site.list('outbox')).toEqual([]);
  });
});

describe('saigd send', () => {
  const send = (site, file, input?) =>
    saigd(
      [
        'send',
        file,
        '-c',
        site.config,
        '--mailbox',
        'TG71900',
        '--to',
        'TG50012',
        '--class',
        'CODSNDIN',
      ],
      { cwd: site.dir, input },
    );

  test('queues a payload, whose layout is found from its content, and leaves the file', async () => {
    const site = sender({}, { send: [] });
    site.put('a.dat', codPayload(7));
    expect(await send(site, 'a.dat')).toMatchObject({
      code: 0,
      stdout: expect.stringContaining('checked as cod/send'),
    });
    await site.once();
    expect([sent(site), site.read('a.dat')]).toEqual([[codBatch(7)], codPayload(7)]);
  });

  test('refuses a bad payload with its findings and exit code 1', async () => {
    const site = sender();
    const result = await send(site, '-', codPayload(7, { claimed: 2 }));
    expect(result).toMatchObject({
      code: 1,
      stderr: expect.stringContaining('line 3, total_record_count'),
    });
    await site.once();
    expect(sent(site)).toEqual([]);
  });

  test('refuses a mailbox that has no outbox', async () => {
    const site = sender({}, { send: [], transport: { type: 'directory', inbox: 'inbox' } });
    expect(await send(site, '-', codPayload(7))).toMatchObject({
      code: 2,
      stderr: expect.stringContaining('needs outbox'),
    });
  });

  test('refuses a production mailbox from a test environment', async () => {
    const site = new TestSite({ id: 'TGA0001', routes: [] }, { environment: 'test' });
    const result = await site.saigd(
      'send',
      site.config,
      '--mailbox',
      'TGA0001',
      '--to',
      'TG79363',
      '--class',
      'ABCDEFGH',
    );
    expect(result).toMatchObject({
      code: 2,
      stderr: expect.stringContaining('TG79363 is a production mailbox'),
    });
  });
});

describe('a receipt that comes back', () => {
  async function afterSending(folder = {}) {
    const site = sender(folder);
    site.put('send/a.dat', codPayload(7));
    await site.once();
    return site;
  }
  const receipt = (fileId, status) =>
    envelope(receiptPayload(fileId, status), { messageClass: 'CODRCTOP', to: 'TG71900' });

  test.each([
    [7, 'P', 'acknowledged', 'batch.acknowledged'],
    [7, 'R', 'refused', 'batch.refused'],
    [8, 'P', 'sent', 'receipt.unmatched'],
  ])('for File ID %s with %s leaves the batch %s', async (fileId, status, state, event) => {
    const site = await afterSending();
    site.put('inbox/r', receipt(fileId, status));
    expect(only(await site.once(), event)).toHaveLength(1);
    expect(await site.states('out')).toEqual([state]);
  });

  test('is overdue after the set time, which is said once', async () => {
    const site = await afterSending({ receiptWithinHours: 2 });
    const overdue = async (hours) =>
      only(await site.once({ now: () => Date.now() + hours * HOUR }), 'receipt.overdue').length;
    expect([await overdue(1.9), await overdue(2.1), await overdue(3)]).toEqual([0, 1, 0]);
  });
});

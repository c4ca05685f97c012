import { readFileSync } from 'node:fs';
import path from 'node:path';
import { loadSite } from '../../src/config/load-site.js';
import { checkSite } from '../../src/daemon/check/check-settings.js';
import { openLedger } from '../../src/ledger/open.js';
import { cancel, replay, resend } from '../../src/operate/commands.js';
import { codPayload, envelope, receiptPayload } from '../support/batches.js';
import {
  LAYOUT,
  answered,
  disbursement,
  document,
  pell,
  school,
  student,
  tag,
  verdict,
} from '../support/common-record.js';
import { scratch } from '../support/scratch.js';
import { TestSite, only } from '../support/site.js';

const HOUR = 3_600_000;
const REJECTIONS = school(
  `${student(answered('R', '012'))}\n` +
    `${student(pell('4321.09', answered('R', '039', '041')))}\n` +
    student(pell('1', answered('R', '039'), disbursement('1', answered('R', '050')))),
);

class School extends TestSite {
  private files = 0;

  constructor(folder = {}, settings = {}) {
    const to = { to: 'TG71900', layout: LAYOUT, ...folder };
    super(
      {
        routes: [
          {
            class: ['COMRECOP', 'CR??26OP'],
            layout: LAYOUT,
            deliver: [{ type: 'csv', dir: 'out' }],
          },
          { class: 'CODRCTOP', layout: 'cod/receipt' },
        ],
        send: [
          { dir: 'send', class: 'COMRECIN', ...to },
          { dir: 'loans', class: 'CRDL26IN', ...to },
          { dir: 'nslds', to: 'TG71900', class: 'CODSNDIN', layout: 'cod/send' },
        ],
      },
      settings,
    );
  }

  private nextName = () => String(++this.files).padStart(3, '0');

  send(id: string, { amount = '1', folder = 'send' } = {}) {
    this.put(`${folder}/${this.nextName()}.xml`, document(school(student(pell(amount))), { id }));
  }

  receive(id: string, content: string, messageClass = 'COMRECOP') {
    this.put(`inbox/${this.nextName()}`, envelope(document(content, { id }), { messageClass }));
  }

  async withLedger(use) {
    const ledger = await openLedger(loadSite(this.config).settings);
    return use(ledger).finally(() => ledger.close());
  }

  command = (command, id: number) => this.withLedger((ledger) => command(ledger, id, 'operator'));

  steps = async (id: number) =>
    (await this.withLedger((ledger) => ledger.reports.stepsOf(id))).map(({ step }) => step);
}

const trouble = (log) =>
  log.filter(({ level }) => level === 'warn' || level === 'error').map(({ event }) => event);

test('each sent document gets its answer, which history and show give without a value', async () => {
  const site = new School();
  for (const id of ['A', 'B', 'C']) site.send(id);
  await site.once();
  site.receive('C', REJECTIONS + verdict('A'));
  site.receive('B', verdict('R', 'RS', '210'));
  site.receive('A', verdict('A'));

  const log = await site.once();

  const rejections =
    'the response in batch 4 rejects 1 student, 2 awards, 1 disbursement: ' +
    'edit 012 on line 2; edit 039 on lines 3, 4; edit 041 on line 3; edit 050 on line 4';
  expect(trouble(log).sort()).toEqual(['batch.refused', 'response.rejections']);
  expect(only(log, 'response.rejections')).toMatchObject([
    { batch: 3, receipt: 4, students: 1, awards: 2, message: `COMRECIN batch 3: ${rejections}` },
  ]);
  expect(await site.states()).toEqual(['delivered', 'delivered', 'delivered']);
  const [history, story] = await Promise.all([
    site.saigd('history', '--direction', 'out'),
    site.saigd('show', '3'),
  ]);
  expect(history.stdout).toMatch(/acknowledged .*\s+by the response in batch 6\n/);
  expect(history.stdout).toMatch(/refused .*\s+by the response in batch 5: edit 210 on line 2\n/);
  expect(history.stdout).toContain('batch 4, which rejects 1 student, 2 awards, 1 disbursement\n');
  expect(story.stdout).toContain(`response.rejections: ${rejections}\n`);
  expect(JSON.stringify([log, history, story])).not.toMatch(/SAMPLE|900120034|4321\.09/);
});

test('by default, a refusal, rejections and a reused Document ID are each notified once', async () => {
  const told = path.join(scratch(), 'told');
  const site = new School(
    {},
    { notify: { command: ['sh', '-c', 'echo "$SAIGD_EVENT" >> "$0"', told] } },
  );
  for (const id of ['A', 'B']) site.send(id);
  await site.once();
  site.receive('A', REJECTIONS + verdict('A'));
  site.receive('B', verdict('R'));
  site.send('A', { amount: '2' });
  await site.once();
  await site.once();

  expect(readFileSync(told, 'utf8').trim().split('\n').sort()).toEqual([
    'batch.refused',
    'response.rejections',
    'send.rejected',
  ]);
});

test("COD's receipts and its own notices settle nothing and warn of nothing; lateness does", async () => {
  const site = new School();
  site.send('A');
  await site.once();
  site.receive('A', tag('Receipt', '2025-08-01T09:31:00'), 'CRRC26OP');
  site.receive('A', school(student()) + verdict('A', 'WB'));
  site.receive('Z', school(student()) + verdict('A', 'EC'));

  expect(trouble(await site.once({ now: () => Date.now() + 23 * HOUR }))).toEqual([]);
  expect(await site.states('out')).toEqual(['sent']);
  expect(only(await site.once({ now: () => Date.now() + 25 * HOUR }), 'receipt.overdue')).toEqual([
    expect.objectContaining({ batch: 1, message: expect.stringContaining('no response from') }),
  ]);
});

test('a response that nothing waits for says what it holds; receipts and responses do not mix', async () => {
  const site = new School();
  site.send('00000007');
  site.put('nslds/8', codPayload(8));
  await site.once();
  site.receive('00000008', REJECTIONS + verdict('A'));
  site.put('inbox/receipt', envelope(receiptPayload(7, 'P'), { messageClass: 'CODRCTOP' }));

  const messages = only(await site.once(), 'receipt.unmatched').map(({ message }) => message);

  expect(messages.sort()).toEqual([
    'CODRCTOP batch 4 answers File ID 00000007, which no sent batch is waiting for',
    'COMRECOP batch 3 answers Document ID 00000008, which no sent batch is waiting for; it accepts it but for 1 student, 2 awards, 1 disbursement',
  ]);
  expect(await site.states('out')).toEqual(['sent', 'sent']);
});

test('a response is matched even where none was expected', async () => {
  const site = new School({ receiptWithinHours: 0 });
  site.send('A');
  await site.once();
  site.receive('A', verdict('D'));
  await site.once();
  expect((await site.batches())[0]).toMatchObject({
    state: 'refused',
    reason: 'by the response in batch 2: a duplicate',
  });
});

test('an acceptance is final, and each rejection is told once', async () => {
  const site = new School();
  site.send('A');
  await site.once();
  const after = async (content?: string) => {
    if (content) site.receive('A', content);
    return [...trouble(await site.once()), ...(await site.states('out'))].join();
  };

  expect(await after(verdict('R', 'RS', '003'))).toBe('batch.refused,refused');
  expect(await after(REJECTIONS + verdict('A'))).toBe('response.rejections,acknowledged');
  expect(await after(verdict('D'))).toBe('acknowledged');
  expect(await after(REJECTIONS + verdict('A'))).toBe('batch.duplicate,acknowledged');
  for (const id of [2, 3, 5]) await site.command(replay, id);
  expect(await after()).toBe('acknowledged');
  expect(await after(school(student(answered('R'))) + verdict('A'))).toBe(
    'response.rejections,acknowledged',
  );
  expect((await site.steps(1)).slice(3).join()).toBe(
    'refused,acknowledged,response.rejections,response.repeated,response.repeated,response.repeated,response.rejections',
  );

  // A resend waits for an answer of its own.
  await site.command(resend, 1);
  await site.once();
  await site.command(replay, 3);
  expect(await after()).toBe('sent');
  // COD refuses the resend for its id, which takes nothing back.
  expect(await after(verdict('R', 'RS', '003', '210'))).toBe('acknowledged');
  expect((await site.batches())[0].reason).toMatch(/the earlier answer stands$/);
});

test('a response that overtakes the record of its upload still gives its reason', async () => {
  const site = new School();
  site.send('A');
  await site.once();
  await site.command(resend, 1);
  const ended = await site.withLedger(async ({ batches, receipts }) => {
    const sending = await batches.advance(await batches.get(1), 'sending');
    await receipts.answer({ id: 9 }, sending, 'R', 'edit 210');
    return receipts.markUncertain(sending, 'the line went down');
  });
  expect(ended).toMatchObject({ state: 'refused', reason: 'edit 210' });
});

test('a Document ID is used up, in every class, once it has left', async () => {
  const site = new School();
  for (const id of ['refused', 'resend cancelled']) site.send(id);
  site.send('rejected', { amount: 'x' });
  await site.once();
  site.receive('refused', verdict('R'));
  await site.command(resend, 2);
  await site.command(cancel, 2);
  await site.withLedger(async ({ batches }) => {
    const sent = await batches.get(1);
    const never = { id: undefined, uniqueId: 'cancelled', sha256: null, state: 'queued' };
    await batches.advance(await batches.add({ ...sent, ...never }), 'cancelled');
  });
  await site.once();

  for (const id of ['refused', 'resend cancelled', 'rejected', 'cancelled'])
    site.send(id, { amount: '2', folder: 'loans' });
  await site.once();

  expect((await site.batches()).slice(-4).map((it) => [it.state, it.reason])).toEqual([
    ['rejected', expect.stringMatching(/^batch 1 has its Document ID/)],
    ['rejected', expect.stringMatching(/^batch 2 has its Document ID/)],
    ['sent', null],
    ['sent', null],
  ]);
  expect(site.list('loans/rejected').filter((name) => name.endsWith('.xml'))).toHaveLength(2);
});

test('send exits 1 for a changed document with a used id, and 0 for a mere copy', async () => {
  const site = new School();
  site.send('A');
  await site.once();
  const wrapped = (id: string, amount: string) =>
    envelope(document(school(student(pell(amount))), { id }), {
      mailbox: 'TG71900',
      messageClass: 'COMRECIN',
    });
  site.put('copy', document(school(student(pell('1'))), { id: 'A' }));
  site.put('changed', wrapped('A', '2'));
  site.put('pair', wrapped('B', '1') + wrapped('B', '2'));
  const send = (...args: string[]) => site.saigd('send', '--mailbox', 'TG50012', ...args);

  const results = await Promise.all([
    send('copy', '--to', 'TG71900', '--class', 'COMRECIN'),
    send('changed'),
    send('pair'),
  ]);

  expect(results).toMatchObject([
    { code: 0, stdout: expect.stringContaining('the same as batch 1') },
    { code: 1, stderr: expect.stringContaining('batch 1 has its Document ID') },
    {
      code: 1,
      stderr: expect.stringContaining('an earlier batch of the file has its Document ID'),
    },
  ]);
});

test("a later year's elements go out with a warning", async () => {
  const site = new School();
  const summary = tag(
    'ReportedFinancialSummary',
    tag('FinancialAwardType', 'NewGrant'),
    tag('FinancialAwardYear', 2026),
    tag('TotalCount', 1),
  );
  site.put('send/new', document(school(student(tag('NewGrant', tag('Amount', 1))), summary)));
  await site.once();
  expect(await site.batches()).toMatchObject([{ state: 'sent', warnings: 1 }]);
});

describe('settings that leave responses unmatched', () => {
  const route = (name: string, layout?: string) => ({
    class: name,
    layout,
    deliver: [{ type: 'raw', dir: '.' }],
  });
  const folder = (layout?: string) => ({ dir: 'send', to: 'TG71900', class: 'CRDL26IN', layout });

  test.each([
    [[], folder(), 'CRDL26IN is checked only as XML'],
    [[route('COMRECOP')], { dir: 'send' }, 'COMRECIN is checked only as XML'],
    [[route('COMRECOP', LAYOUT)], folder(LAYOUT), 'overdue; give CRDL26OP a route'],
    [[route('CR*OP', LAYOUT)], folder('xml'), 'every response in CRDL26OP will be unmatched'],
    [[route('CR*OP', LAYOUT)], folder(), undefined],
    [[{ ...route('CR*OP', LAYOUT), deliver: [{ type: 'csv', dir: '.' }] }], folder(), undefined],
    [[], folder('xml'), undefined],
    [[], { dir: 'send' }, undefined],
  ])('get a warning from check (%#)', (routes, send, warning) => {
    const lines = checkSite(loadSite(new TestSite({ routes, send: [send] }).config));
    const warnings = lines.filter(({ verdict }) => verdict === 'warning');
    expect(warnings.map(({ message }) => message)).toEqual(
      warning ? [expect.stringContaining(warning)] : [],
    );
  });

  test('make no document wait for one', async () => {
    const site = new TestSite({ routes: [route('COMRECOP', LAYOUT)], send: [folder()] });
    site.put('send/a', document(school(student())));
    await site.once();
    expect(await site.batches()).toMatchObject([{ state: 'sent', receiptWithinMs: null }]);
  });
});

test('what COD would reject whole does not go out', async () => {
  const site = new School();
  const good = school(student(pell('1')));
  const summary = tag(
    'ReportedFinancialSummary',
    tag('FinancialAwardType', 'Pell'),
    tag('FinancialAwardYear', 2026),
    tag('TotalCount', 2),
  );
  const files = [
    '<foo/>',
    document(''),
    document(good, { created: '2999-01-01T00:00:00' }),
    document(good) + document(good, { id: 'B' }),
    document(school(student(pell('1')), summary)),
    '{"_record":"student"}\n',
    document(good + verdict('A')),
    document(tag('Receipt', '2025-08-01T09:31:00')),
    document(school(student(tag('Pel')))).replace('2026/v5.0d', '2024/v5.0c'),
  ];
  files.forEach((content, index) => site.put(`send/${index}`, content));

  expect(trouble(await site.once())).toEqual(files.map(() => 'send.rejected'));
  expect(site.list('outbox')).toEqual([]);
});

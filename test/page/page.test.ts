import { markup } from '../../src/daemon/page/html.js';
import { replayAs } from '../../src/operate/commands.js';
import { inbound } from '../ledger/rows.js';
import { codBatch, codPayload, envelope } from '../support/batches.js';
import { COD_ROUTE, TestSite } from '../support/site.js';
import { calendarOf, serve, textOf } from './serve.js';

const LISTEN = { listen: { port: 0 } };
const RAW = { layout: 'none', deliver: [{ type: 'raw', dir: 'out' }] };
const at = (time) => ({ now: () => Date.parse(time) });

test('every value is escaped, in lists and attributes too, and only markup is not', () => {
  const text = `<b a="'">&\u202e`;
  const safe = '&#60;b a=&#34;&#39;&#34;&#62;&#38;\\u202e';
  expect(markup`<p title="${text}">${[text, markup`<i>${0}</i>`, false, null]}</p>`.source).toBe(
    `<p title="${safe}">${safe}<i>0</i></p>`,
  );
});

test('a new site has a page that says so', async () => {
  const text = textOf(await (await serve(new TestSite({}, LISTEN))).page());
  expect(text).toMatch(/Nothing needs attention.*TG50012 – Not polled yet.*Nothing has come yet/);
});

test('it says what needs attention and the fix, and tells each story as `show` does', async () => {
  const send = [{ dir: 'send', to: 'TG71900', class: 'CODSNDIN', layout: 'cod/send' }];
  const site = new TestSite({ send }, { listen: { port: 0, showNames: true } });
  site.put('inbox/a', codBatch(1, { claimed: 2 }));
  await site.once();
  site.put('inbox/b', Array.from({ length: 22 }, (_, id) => codBatch(id + 2)).join(''));
  await site.once();
  site.put('send/awards', codPayload(99));
  await site.once();

  const html = await (await serve(site)).page();
  const text = textOf(html);
  expect(text).toMatch(/1 thing needs attention.*batch 1 is rejected.*saigd dismiss 1/);
  expect(text).toMatch(/Recently received.*Delivered.*Recently sent.*awards from.*Receipt for/);
  // Twenty each way, and the older one that needs attention.
  expect(html.match(/id="batch-\d+"/g)).toHaveLength(41);
  const { stdout } = await site.saigd('show', '1');
  const lines = stdout.trim().split('\n');
  expect(lines.length).toBeGreaterThan(8);
  for (const line of lines)
    expect(text).toContain(line.replace(/^Step +\S+ \S+/, '').replace(/ +/g, ' '));
});

test('it holds no name that a sender chose, unless told to, and never an SSN or an argument', async () => {
  const deliver = [
    { type: 'raw', dir: 'out', name: '{batchId}.dat' },
    { type: 'command', command: ['sh', '-c', 'echo STDERR >&2; exit 3', 'PASSWORD'] },
  ];
  const routes = [{ ...COD_ROUTE, deliver }];
  const site = new TestSite({ routes, incompleteAfterSeconds: 0 }, LISTEN);
  site.put('inbox/<img src=x>JANE 987654321', codBatch(1, { batchId: 'JANE-987654321' }));
  site.put('inbox/JANE-cut', codBatch(2).slice(0, 200));
  site.put('inbox/trailer', codBatch(3, { batchId: 'A' }).replace(/(O\*N95.*BAT=)A/, '$1JANE'));
  site.put('inbox/class', envelope('x\n', { messageClass: 'JANEDOE1' }));
  await site.once();
  const { page } = await serve(site);

  const careful = await page();
  expect(careful).not.toMatch(/JANE|987654321|PASSWORD|STDERR/);
  expect(textOf(careful)).toMatch(/command sh \(exited with code 3\)/);
  expect(Object.keys(calendarOf(careful))).toEqual(['CODSNDIN', 'Unknown classes']);

  site.configure({ routes }, { listen: { port: 0, showNames: true } });
  const frank = await page();
  expect(textOf(frank)).toContain('<img src=x>JANE ######### from inbox');
  expect(frank).not.toMatch(/<img|987654321|PASSWORD|STDERR/);
});

test("a class from a file's name stays hidden under a route for all, and after a new class", async () => {
  const site = new TestSite({ routes: [{ class: 'IDSA27OP', ...RAW }] }, LISTEN);
  site.put('inbox/janedoe1.txt', 'x\n');
  await site.once();
  const { ledger, page } = await serve(site);
  await replayAs('IDSA27OP')(ledger, 1, 'pat');
  await site.once();
  expect(await page()).not.toMatch(/JANE/i);

  const all = new TestSite({ routes: [{ class: '*', ...RAW, expect: { days: 'daily' } }] }, LISTEN);
  all.put('inbox/janedoe1.txt', 'x\n');
  await all.once();
  expect(Object.keys(calendarOf(await (await serve(all)).page()))).toEqual([
    '*',
    'Unknown classes',
  ]);
});

test("a document's id is a name too, and a file's name is shown as it is spelt", async () => {
  const routes = [{ ...RAW, class: 'COMRECOP', layout: 'cod/common-record' }];
  const send = [{ dir: 'send', to: 'TG71900', class: 'CODSNDIN', layout: 'cod/send' }];
  const site = new TestSite({ routes, send }, LISTEN);
  const response = `<CommonRecord xmlns="http://www.ed.gov/FSA/COD/2024/v5.0c">
<TransmissionData><DocumentID>JANE 987654321</DocumentID></TransmissionData>
<Response><DocumentStatusCode>A</DocumentStatusCode></Response></CommonRecord>\n`;
  site.put('inbox/a', envelope(response, { messageClass: 'COMRECOP' }));
  site.put('send/jane-987654321.txt', 'x\n');
  await site.once();
  const { page } = await serve(site);
  expect(await page()).not.toMatch(/JANE|987654321/i);

  site.configure({ routes, send }, { listen: { port: 0, showNames: true } });
  const frank = textOf(await page());
  expect(frank).toMatch(/TG50012 jane-#{9}\.txt .*File ID JANE #{9}/);
  expect(frank).not.toContain('987654321');
});

test("the calendar has the site's days, and marks the late ones but no holiday", async () => {
  const routes = [{ class: 'IDSA??OP', ...RAW, expect: { days: 'business days' } }];
  const site = new TestSite({ routes }, { ...LISTEN, timeZone: 'America/Los_Angeles' });
  // Clocks go back on November 1. The 11th is Veterans Day.
  for (const time of ['11-01T23:30-08:00', '11-09T00:00-08:00', '11-09T23:59-08:00']) {
    site.put('inbox/a', envelope(`${time}\n`, { messageClass: 'IDSA27OP' }));
    await site.once(at(`2026-${time}`));
  }
  const { page } = await serve(site, at('2026-11-13T09:00-08:00'));
  // Sunday's batch counts for Monday, and Friday's deadline has not passed.
  const late = (days) => days.map((day) => `${day}: 0 batches, late in TG50012`);
  expect(calendarOf(await page())).toEqual({
    IDSA27OP: [
      'Sunday, November 1: 1 batch',
      ...late(['Tuesday, November 3', 'Wednesday, November 4', 'Thursday, November 5']),
      ...late(['Friday, November 6']),
      'Monday, November 9: 2 batches',
      ...late(['Tuesday, November 10', 'Thursday, November 12']),
    ],
  });
});

test('a day stays late once the batch has come, and a route of several classes has its own row', async () => {
  const routes = [
    { class: ['IDSA27OP', 'IGCO27OP'], ...RAW, expect: { days: 'wednesday', by: '17:00' } },
    { class: 'NIGLOAOP', ...RAW, set: { parts: ['A', 'B'], lateAfterHours: 24 } },
  ];
  const site = new TestSite({ routes }, LISTEN);
  site.put('inbox/a', envelope('x\n', { messageClass: 'NIGLOAOP', batchId: 'A' }));
  await site.once(at('2026-01-06T10:00Z'));
  site.put('inbox/b', envelope('x\n', { messageClass: 'IGCO27OP' }));
  await site.once(at('2026-01-07T18:00Z'));
  expect(calendarOf(await (await serve(site, at('2026-01-09T10:00Z'))).page())).toEqual({
    'IDSA27OP, IGCO27OP': ['Wednesday, January 7: 1 batch, late in TG50012'],
    IGCO27OP: ['Wednesday, January 7: 1 batch'],
    NIGLOAOP: ['Tuesday, January 6: 1 batch', 'Wednesday, January 7: 0 batches, late in TG50012'],
  });
  // The 7th is the 35th day back on February 10.
  const later = calendarOf(await (await serve(site, at('2026-02-10T10:00Z'))).page());
  expect(later.NIGLOAOP).toEqual(['Wednesday, January 7: 0 batches, late in TG50012']);
});

test('each of many classes has its row, and the later things that need attention are folded', async () => {
  const site = new TestSite({ routes: [{ class: 'CLASS*', ...RAW }] }, LISTEN);
  const { ledger, page } = await serve(site);
  await ledger.transaction(async ({ store }) => {
    const times = { retryAt: 0, createdAt: Date.now(), changedAt: Date.now() };
    for (let n = 100; n < 220; n++) {
      const row = inbound({ messageClass: `CLASS${n}`, state: 'held', reason: 'why', ...times });
      await store.db.insertInto('batches').values(row).execute();
    }
  });
  const html = await page();
  expect(Object.keys(calendarOf(html))).toHaveLength(120);
  expect(textOf(html)).toMatch(
    /120 things need attention.* 92 more .* lists these and 20 others\./,
  );
});

import { expectationSchema } from '../../src/config/expectation.js';
import { deadlinesBefore } from '../../src/watch/calendar.js';
import { codPayload, envelope } from '../support/batches.js';
import { TestSite, only } from '../support/site.js';

const at = (time) => ({ now: () => Date.parse(time) });
const RAW = { layout: 'none', deliver: [{ type: 'raw', dir: 'out' }] };

test.each([
  ['wednesdays', '2026-03-12T00:00Z', ['2026-03-11T21:00', '2026-03-04T22:00']], // Across the clock change.
  ['third friday', '2026-05-15T20:59Z', ['2026-04-17T21:00', '2026-03-20T21:00']],
  ['the second Thursday', '2026-10-09T00:00Z', ['2026-10-08T21:00', '2026-09-10T21:00']],
  ['last monday', '2026-09-01T00:00Z', ['2026-08-31T21:00', '2026-07-27T21:00']],
  ['business days', '2026-07-07T00:00Z', ['2026-07-06T21:00', '2026-07-02T21:00']], // July 4 is a Saturday.
  ['business days', '2026-11-29T00:00Z', ['2026-11-27T22:00', '2026-11-25T22:00']], // Thanksgiving.
])('%s by 17:00 in New York, seen at %s', (days, now, expected) => {
  const [latest, previous] = deadlinesBefore(
    Date.parse(now),
    expectationSchema.parse({ days, by: '17:00' }),
    'America/New_York',
  );
  expect([latest, previous].map((time) => new Date(time).toISOString().slice(0, 16))).toEqual(
    expected,
  );
});

describe('a class that is expected on Wednesdays', () => {
  const route = {
    class: 'NSLCDROP',
    ...RAW,
    expect: { days: 'wednesday', by: '17:00', timeZone: 'America/New_York' },
  };
  const lateAt = async (site, time) => only(await site.once(at(time)), 'class.late');

  test('is warned of once past its time, and not for the time before it was watched', async () => {
    const site = new TestSite({ routes: [route] });
    expect(await lateAt(site, '2026-01-07T21:59Z')).toEqual([]);
    expect(await lateAt(site, '2026-01-07T22:01Z')).toMatchObject([
      { level: 'warn', class: 'NSLCDROP', deadline: '2026-01-07T22:00:00.000Z' },
    ]);
    expect(await lateAt(site, '2026-01-08T09:00Z')).toEqual([]);
  });

  test('is still missed after the clock was years ahead for a while', async () => {
    const site = new TestSite({ routes: [route] });
    site.put('inbox/a', envelope('x\n', { messageClass: 'NSLCDROP' }));
    await site.once(at('2036-01-07T03:00Z'));
    expect(await lateAt(site, '2026-01-07T23:00Z')).toHaveLength(1);
  });

  test('is on time the night before, and that does not count for the next week', async () => {
    const site = new TestSite({ routes: [route] });
    site.put('inbox/a', envelope('x\n', { messageClass: 'NSLCDROP' }));
    await site.once(at('2026-01-07T03:00Z'));
    expect([
      (await lateAt(site, '2026-01-07T23:00Z')).length,
      (await lateAt(site, '2026-01-14T23:00Z')).length,
    ]).toEqual([0, 1]);
  });
});

test('a set names its missing parts when late, and says once that it is whole, each month', async () => {
  const site = new TestSite({
    routes: [
      { class: 'NIG*', deliver: [{ type: 'raw', dir: 'out' }], set: { lateAfterHours: 24 } },
    ],
  });
  const after = async (letters, time) => {
    for (const letter of letters)
      site.put(
        `inbox/${letter}`,
        envelope('', { messageClass: 'NIGLOAOP', batchId: `LOAN${letter}` }),
      );
    return (await site.once(at(time))).filter(({ event }) => event.startsWith('set.'));
  };
  expect(await after('ABDEFGHIJK', '2026-01-08T10:00Z')).toEqual([]);
  expect(await after('', '2026-01-09T11:00Z')).toMatchObject([
    { event: 'set.late', month: '2026-01', missing: ['LOANC', 'LOANL'] },
  ]);
  expect(await after('C', '2026-01-09T12:00Z')).toEqual([]);
  expect(await after('L', '2026-01-09T13:00Z')).toMatchObject([
    { event: 'set.complete', class: 'NIGLOAOP', month: '2026-01' },
  ]);
  expect(await after('A', '2026-02-12T10:00Z')).toEqual([]);
  expect(await after('BCDEFGHIJKL', '2026-02-12T11:00Z')).toMatchObject([
    { event: 'set.complete', month: '2026-02' },
  ]);
});

test('a set of classes misses a table that never comes, and says when records were left out', async () => {
  const deliver = [{ type: 'raw', dir: 'out' }];
  const site = new TestSite({
    routes: [
      {
        class: ['NIGGUAOP', 'NIGSCHOP'],
        layout: 'cod/send',
        onError: 'skip',
        deliver,
        set: { classes: true, parts: 'A' },
      },
    ],
  });
  const after = async (messageClass, payload, time) => {
    if (payload) site.put('inbox/a', envelope(payload, { messageClass, batchId: 'A' }));
    return (await site.once(at(time))).filter(({ event }) => event.startsWith('set.'));
  };
  expect(await after('NIGGUAOP', codPayload(1), '2026-01-08T10:00Z')).toEqual([]);
  expect(await after('', '', '2026-01-10T11:00Z')).toMatchObject([
    { event: 'set.late', missing: ['NIGSCHOP A'] },
  ]);
  const oneBad = codPayload(2, { details: 2 }).replace('0123450', '01234XX');
  expect(await after('NIGSCHOP', oneBad, '2026-01-10T12:00Z')).toMatchObject([
    { event: 'set.complete', class: 'NIGGUAOP, NIGSCHOP', skipped: 1 },
  ]);
});

test('the set of all OIG tables has 38 of them', async () => {
  const site = new TestSite({
    routes: [{ class: 'NIG*', deliver: [{ type: 'raw', dir: 'out' }], set: { classes: true } }],
  });
  site.put('inbox/a', envelope('', { messageClass: 'NIGGUAOP', batchId: 'GA' }));
  expect(only(await site.once(at('2026-01-08T10:00Z')), 'set.complete')).toEqual([]);
  const [{ missing }] = only(await site.once(at('2026-01-11T10:00Z')), 'set.late');
  expect(new Set(missing.map((part) => part.split(' ')[0])).size).toBe(37);
});

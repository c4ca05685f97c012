import { useDatabase } from '../ledger/database.js';
import { DAY } from '../ledger/rows.js';
import { envelope } from '../support/batches.js';
import { TestSite, only } from '../support/site.js';

const database = useDatabase();
const route = (name, archiveDays) => ({
  class: name,
  layout: 'none',
  archiveDays,
  deliver: { type: 'raw', dir: 'out' },
});
const batch = (messageClass, text = messageClass) => envelope(`${text}\n`, { messageClass });

/** The ledger numbers that the audit trail says were purged in a run so many days from now. */
async function purgedIn(site, days) {
  const log = await site.once({ now: () => Date.now() + days * DAY });
  return only(log, 'audit.recorded')
    .filter(({ action, by }) => action === 'purge' && by === 'retention')
    .map((entry) => entry.batch)
    .sort();
}

test.each(['sqlite', 'postgres'])('on %s, a file keeps its longest time', async (type) => {
  const routes = [
    route('SHORTOOP', 10),
    route('LONGGGOP', 100),
    route('OIGOIGOP', 'forever'),
    route('USUALLOP'),
  ];
  const ledger = type === 'postgres' ? database.newLedger() : { type };
  const site = new TestSite({ routes }, { retention: { archiveDays: 30 }, ledger });
  site.put('inbox/a', batch('SHORTOOP'));
  site.put('inbox/b', batch('SHORTOOP', 'more') + batch('LONGGGOP'));
  site.put('inbox/c', batch('OIGOIGOP'));
  site.put('inbox/d', batch('USUALLOP'));
  site.put('inbox/e', batch('SHORTOOP')); // A duplicate, which shares the bytes of the first.
  await site.once();
  expect(await purgedIn(site, 9)).toEqual([]);
  expect(await purgedIn(site, 12)).toEqual([1, 6]);
  expect(await purgedIn(site, 32)).toEqual([5]);
  expect(await purgedIn(site, 9000)).toEqual([2, 3]);
  const [day] = site.list('data/archive');
  expect(
    site.list(`data/archive/${day}`).map((name) => site.read(`data/archive/${day}/${name}`)),
  ).toEqual([batch('OIGOIGOP')]);
});

test('a time outlives its route and its mailbox, until another is stated', async () => {
  const usual = { retention: { archiveDays: 5 } };
  const site = new TestSite({ routes: [route('OIGOIGOP', 'forever')] }, usual);
  site.put('inbox/a', batch('OIGOIGOP'));
  await site.once();
  site.configure({ routes: [route('*')] }, usual);
  expect(await purgedIn(site, 50)).toEqual([]);
  site.configure({ id: 'TG50099', routes: [route('*', 1)] }, usual);
  expect(await purgedIn(site, 50)).toEqual([]);
  site.configure({ routes: [route('OIGOIGOP', 40)] });
  expect(await purgedIn(site, 50)).toEqual([1]);
});

test('a route for every class shortens nothing that a mistyped or later route would keep', async () => {
  const [oig, rest] = [route('OIG*', 'forever'), route('*', 10)];
  const site = new TestSite({ routes: [rest, oig] });
  site.put('inbox/a', batch('OIGOIGOP'));
  site.put('inbox/b', batch('OTHERROP'));
  await site.once();
  expect(await purgedIn(site, 50)).toEqual([2]);
  site.configure({ routes: [route('OGI*', 'forever'), rest] });
  expect(await purgedIn(site, 50)).toEqual([]);
  site.configure({ routes: [route('OIG*', 20), route('*', 400)] });
  expect(await purgedIn(site, 50)).toEqual([1]);
});

test('a route never shortens the time of a file that was sent', async () => {
  const send = [{ dir: 'send', to: 'TG71900', class: 'SENTTTIN', layout: 'none' }];
  const site = new TestSite({ routes: [route('*', 1)], send }, { retention: { archiveDays: 30 } });
  site.put('send/a', 'text\n');
  await site.once();
  expect(await purgedIn(site, 20)).toEqual([]);
  expect(await purgedIn(site, 32)).toEqual([1, 1]); // As it was handed in, and as it was wrapped.
});

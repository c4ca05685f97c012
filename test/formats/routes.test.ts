import { envelope } from '../support/batches.js';
import { catalogue, sample } from '../support/layouts.js';
import { parseLines } from '../support/saigd.js';
import { TestSite } from '../support/site.js';

/** A class for each layout, made up, since several specifications name none. */
const ROUTES = catalogue.entries().map(({ id }, index) => ({
  layout: id,
  class: `SAMPL${String(index).padStart(3, '0')}`,
  deliver: [
    { type: 'raw', dir: 'out' },
    ...(catalogue.get(id).records.length > 0 ? [{ type: 'ndjson', dir: 'out' }] : []),
  ],
}));

/**
 * Every sample has a record on each line, also in X12 and in the lookups. The Common Record's has a
 * document and two schools, and for each student a summary, an award and two disbursements.
 */
const recordCount = (payload: string) =>
  payload.includes('<CommonRecord') ? 3 + 3 * 5 : payload.split('\n').length - 1;

test.each([
  ['in an envelope', (payload, messageClass) => envelope(payload, { messageClass })],
  ['with no envelope, in a file named after its class', (payload) => payload],
])("a route delivers every layout's sample whole %s", async (_, packed) => {
  const site = new TestSite({ routes: ROUTES });
  const expected = {};
  for (const route of ROUTES) {
    const payload = String(await sample(route.layout, { records: 3 }));
    site.put(`inbox/${route.class}.dat`, packed(payload, route.class));
    const records = route.deliver.length > 1 ? recordCount(payload) : undefined;
    expected[route.layout] = { payload, records };
  }

  const log = await site.once();

  // The sample of cod/receipt answers files that were never sent.
  const trouble = log.filter(({ level }) => level === 'warn' || level === 'error');
  expect(trouble.filter(({ event }) => event !== 'receipt.unmatched')).toEqual([]);
  const delivered = ROUTES.map((route) => {
    const [payload, ndjson] = ['.dat', '.ndjson'].map((ending) => {
      const name = site.list('out').find((it) => it.startsWith(route.class) && it.endsWith(ending));
      return name && site.read(`out/${name}`);
    });
    return [route.layout, { payload, records: ndjson && parseLines(ndjson).length }];
  });
  expect(Object.fromEntries(delivered)).toEqual(expected);
  expect(await site.states()).toEqual(ROUTES.map(() => 'delivered'));
});

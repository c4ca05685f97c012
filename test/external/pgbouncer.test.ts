import { openLedger } from '../../src/ledger/open.js';
import { describeError } from '../../src/system/errors.js';
import { codBatch } from '../support/batches.js';
import { startPgbouncer } from '../support/pgbouncer.js';
import { PostgresSite } from '../support/postgres-site.js';
import { type TestPostgres, startPostgres } from '../support/postgres.js';
import { TestSite, only } from '../support/site.js';

let server: TestPostgres;
const poolers = {};
beforeAll(async () => {
  server = await startPostgres();
  poolers['newest first'] = await startPgbouncer(server);
  poolers['in rotation'] = await startPgbouncer(server, 'server_round_robin = 1');
});
afterAll(async () => {
  for (const pooler of Object.values(poolers)) await pooler.close();
  await server.close();
});

const urlOf = (mode: string, order = 'newest first') => poolers[order].urlOf(mode);

describe('the ledger', () => {
  function siteOn(url: string, schema: string) {
    const site = new TestSite();
    const ledger = {
      type: 'postgres',
      urlFile: site.path('url'),
      schema,
      takeoverSeconds: 30,
    } as const;
    site.put('url', url);
    site.configure({}, { ledger });
    return { site, ledger };
  }

  test('works in session mode, with its queue', async () => {
    const { site } = siteOn(urlOf('session'), 'in_session');
    site.put('inbox/a', codBatch(1));
    const log = await site.once();
    expect(log.filter(({ level }) => ['warn', 'error'].includes(level))).toEqual([]);
    expect([await site.states(), await site.states('out')]).toEqual([['delivered'], ['sent']]);
  });

  test.each([
    ['transaction', 'newest first'],
    ['transaction', 'in rotation'],
    ['statement', 'newest first'],
    ['statement', 'in rotation'],
  ])('refuses %s mode with sessions given out %s, and changes nothing', async (mode, order) => {
    const { site, ledger } = siteOn(urlOf(mode, order), 'refused');
    // Several busy clients leave the pooler with several sessions to choose from.
    const others = await Promise.all([1, 2, 3].map(() => server.connect(urlOf(mode, order))));
    await Promise.all(others.map((other) => other.query('select pg_sleep(0.2)')));

    const error = await openLedger({ dataDir: site.path('data'), ledger }).catch(
      (thrown) => thrown,
    );
    expect(describeError(error)).toContain('give this database pool_mode=session');
    expect(await server.query(`select from pg_namespace where nspname = 'refused'`)).toEqual([]);
    for (const other of others) {
      expect((await other.query('show search_path')).rows).toEqual([
        { search_path: '"$user", public' },
      ]);
      await other.end();
    }
  });
});

describe('the delivery', () => {
  test.each(['session', 'transaction'])('loads and replays in %s mode', async (mode) => {
    const site = new PostgresSite(server, { url: urlOf(mode) });
    expect((await site.saigd('check', '--connect')).code).toBe(0);
    for (const id of [1, 2, 3, 4]) site.put(`inbox/${id}`, codBatch(id, { details: 2000 }));
    expect(only(await site.once(), 'delivery.failed')).toEqual([]);
    await site.saigd('replay', '1');
    expect(only(await site.once(), 'delivery.failed')).toEqual([]);
    expect(await site.states()).toEqual(Array(4).fill('delivered'));
    expect([await site.count(), await site.count('saigd_loads')]).toEqual([4 * 2000, 4]);
  });

  test('fails in statement mode with the reason, and makes nothing', async () => {
    const site = new PostgresSite(server, { url: urlOf('statement'), schema: 'unmade' });
    const reason = 'transaction blocks not allowed in statement pooling mode';
    expect(await site.saigd('check', '--connect')).toMatchObject({
      code: 1,
      stdout: expect.stringContaining(reason),
    });
    site.put('inbox/a', codBatch(1));
    expect(only(await site.once(), 'delivery.failed')[0].message).toContain(reason);
    expect(site.receipts()).toEqual([]);
    expect(await server.query(`select from pg_namespace where nspname = 'unmade'`)).toEqual([]);
  });
});

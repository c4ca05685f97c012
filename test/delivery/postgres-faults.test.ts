import { codBatch, codPayload } from '../support/batches.js';
import { PostgresSite } from '../support/postgres-site.js';
import { POSTGRES_PASSWORD, type TestPostgres, startPostgres } from '../support/postgres.js';
import { startProxy } from '../support/proxy.js';
import { until } from '../support/site.js';

let server: TestPostgres;
beforeAll(async () => void (server = await startPostgres()));
afterAll(() => server?.close());

/** Has a daemon's load wait at one of its steps. Resolves to the function that lets it go on. */
async function holdUp(site: PostgresSite, step: 'copy' | 'update' | 'commit') {
  await site.load(codPayload(9, { details: 0 }));
  const { schema } = site.delivery;
  if (step !== 'copy') {
    await site.sql(`create table gate ();
      create function pass() returns trigger language plpgsql
        as $$ begin lock ${schema}.gate; return null; end $$;
      create constraint trigger pass after update on saigd_loads
        ${step === 'commit' ? 'initially deferred' : ''} for each row execute function pass()`);
  }
  const client = await server.connect();
  await client.query(`begin; lock ${schema}.${step === 'copy' ? 'cod_send_thd' : 'gate'}`);
  return () => client.end();
}

async function expectOneLoadAndReceipt(site: PostgresSite, daemon) {
  await until(() => site.list('outbox').some((name) => !name.startsWith('.')));
  expect(await daemon.stop()).toBe(0);
  expect(site.receipts()).toEqual(['00000042P']);
  expect(await site.count()).toBe(1);
  expect(JSON.stringify(daemon.log) + daemon.stderr()).not.toContain(POSTGRES_PASSWORD);
}

test('the receipt waits through an outage that starts in the middle of a load', async () => {
  const site = new PostgresSite(server);
  await holdUp(site, 'copy');
  site.put('inbox/a', codBatch(42));
  const daemon = site.start();
  await site.untilBlocked('copy');
  await server.stop();

  await until(() => daemon.log.some(({ message }) => message.includes('ECONNREFUSED')));
  expect(site.list('outbox')).toEqual([]);
  await server.start();
  await expectOneLoadAndReceipt(site, daemon);
});

test.each(['copy', 'commit'] as const)('a daemon killed in its %s loads once', async (step) => {
  const site = new PostgresSite(server);
  const release = await holdUp(site, step);
  site.put('inbox/a', codBatch(42));
  const daemon = site.start();
  await site.untilBlocked(step);
  await daemon.stop('SIGKILL');
  await release();

  // The server finishes a commit whose client is gone.
  if (step === 'commit') await until(async () => (await site.count()) === 1);
  expect(await site.states()).toEqual([expect.stringMatching(/received|delivering/)]);
  await expectOneLoadAndReceipt(site, site.start());
});

test('a commit whose reply is lost is not repeated', async () => {
  const proxy = await startProxy(server.port);
  const site = new PostgresSite(server, { url: server.urlOf({ port: proxy.port }) });
  const release = await holdUp(site, 'commit');
  site.put('inbox/a', codBatch(42));
  const daemon = site.start();
  await site.untilBlocked('commit');
  proxy.stall();
  await release();
  await until(async () => (await site.count()) === 1);
  proxy.resume();

  await daemon.logged('delivery.failed');
  await expectOneLoadAndReceipt(site, daemon).finally(() => proxy.close());
});

test('a stop does not wait for a server that has gone silent', async () => {
  const proxy = await startProxy(server.port);
  const site = new PostgresSite(server, { url: server.urlOf({ port: proxy.port }) });
  const stopping = new AbortController();
  const staging = await site.stage(codPayload(1), { signal: stopping.signal });
  proxy.stall();
  const sealing = staging.seal();
  setImmediate(() => stopping.abort(new Error('told to stop')));

  await expect(sealing).rejects.toThrow('told to stop');
  await staging.discard();
  await proxy.close();
  expect(await site.count()).toBe(0);
});

// One test, because each part waits for the same 25 s to pass.
test('a frozen host loses its locks and loads nothing on waking, while a slow one keeps them', async () => {
  const slowSite = new PostgresSite(server);
  const slow = await slowSite.stage(codPayload(1));

  const frozen = [];
  for (const step of ['copy', 'update'] as const) {
    const site = new PostgresSite(server);
    const release = await holdUp(site, step);
    site.put('inbox/a', codBatch(42));
    const daemon = site.start();
    await site.untilBlocked(step);
    daemon.child.kill('SIGSTOP');
    await release();
    frozen.push({ site, daemon });
  }

  await Promise.all(
    frozen.map(async ({ site, daemon }) => {
      const [{ sha256 }] = await site.batches();
      const otherHost = site.load(codPayload(42), { ledgerId: await site.ledgerId(), sha256 });
      await site.sql(`set lock_timeout = '40s'; alter table cod_send_thd add ours int default 0`);
      await otherHost;
      expect(await site.count()).toBe(1);

      daemon.child.kill('SIGCONT');
      await daemon.logged('delivery.failed');
      await expectOneLoadAndReceipt(site, daemon);
    }),
  );
  await slow.seal();
  expect(await slowSite.count()).toBe(1);
});

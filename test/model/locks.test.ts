import { lockPlanning } from '../../src/ledger/due-work.js';
import type { Ledger } from '../../src/ledger/ledger.js';
import { openLedger } from '../../src/ledger/open.js';
import { useDatabase } from '../ledger/database.js';
import { scratch } from '../support/scratch.js';
import { until } from '../support/site.js';

const database = useDatabase();

test.each([
  ['plans every batch anew', (ledger: Ledger) => ledger.batches.replan()],
  ['ends every back-off', (ledger: Ledger) => ledger.due.retryNow()],
])('a host that %s does not deadlock with one that is planning', async (_, work) => {
  const ledger = await openLedger({ dataDir: scratch(), ledger: database.newLedger() });
  const received = { direction: 'in', state: 'received', mailbox: 'TG50012', batchId: '' } as const;
  const add = () => ledger.batches.add({ ...received, payloadStart: 0, payloadBytes: 0 });
  const [first, second] = [await add(), await add()];
  // Each change moves a row to the table's end, so PostgreSQL now finds the second before the first.
  for (const batch of [second, first])
    await ledger.batches.fail(await ledger.batches.advance(batch, 'delivering'), 'a full disk', 1);

  let other: Promise<void>;
  const planning = ledger.transaction(async ({ store, batches }) => {
    await lockPlanning(store);
    await batches.lock(first.id);
    other = work(ledger);
    await until(
      async () => (await database.query('select from pg_locks where not granted')).length,
    );
    await batches.lock(second.id);
  });
  const both = planning.then(() => other).finally(() => ledger.close());
  await expect(both).resolves.toBeUndefined();
});

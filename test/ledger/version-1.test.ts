import { sql } from 'kysely';
import { openLedger } from '../../src/ledger/open.js';
import { scratch } from '../support/scratch.js';
import { MAILBOX, all, inbound, restoreVersion1 } from './rows.js';

const open = (dataDir) => openLedger({ dataDir, ledger: { type: 'sqlite' } });

test('a ledger of version 1 opens whole, and work goes on from it', async () => {
  const ledger = await open(restoreVersion1());
  const { batches, files, mailboxes, notices, reports, sources } = ledger;
  expect(ledger.id).toBe('0123456789ab');
  expect((await all(reports.history({}))).map(({ state }) => state)).toEqual([
    'delivered',
    'duplicate',
    'held',
    'queued',
    'sent',
  ]);
  expect((await reports.stepsOf(1)).map(({ step }) => step)).toEqual([
    'received',
    'delivering',
    'delivered',
  ]);
  expect(await files.get(1)).toMatchObject({ name: 'one.dat', size: 19e9 });
  expect(await mailboxes.get(MAILBOX)).toMatchObject({ paused: 1 });
  expect(await reports.lastCommand(MAILBOX)).toMatchObject({ step: 'pause', actor: 'TESTNAME' });
  expect(await reports.unacknowledged()).toMatchObject([{ id: 5, fileId: '00000042' }]);
  expect(await sources.sightings('TG50012 inbox')).toHaveLength(1);
  expect((await sources.takeTurn('TG50012 inbox')).turn).toBe(2);
  expect(await notices.isFirst('overdue 5 0')).toBe(false);
  expect(await ledger.due.firstOfEachLine()).toMatchObject([{ batch: 4, state: 'owed' }]);
  expect(await batches.addOnce(inbound(), 1e6)).toMatchObject({ id: 6, duplicateOf: 1 });
  await ledger.close();
});

test('it then has the tables and indexes of a new ledger', async () => {
  const [migrated, fresh] = await Promise.all(
    [restoreVersion1(), scratch()].map(async (dataDir) => {
      const ledger = await open(dataDir);
      const { rows } = await sql`select sql from sqlite_schema order by name`.execute(
        ledger.store.db,
      );
      await ledger.close();
      return rows.map((row) => row.sql?.replace(/\s+/g, ' '));
    }),
  );
  expect(migrated).toEqual(fresh);
});

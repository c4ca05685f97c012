import Database from 'better-sqlite3';
import { openLedger } from '../../src/ledger/open.js';
import { sqliteFile } from '../../src/ledger/sqlite.js';
import { scratch } from '../support/scratch.js';
import { inbound } from './rows.js';

let ledger, outside;

beforeEach(async () => {
  const dataDir = scratch();
  ledger = await openLedger({ dataDir, ledger: { type: 'sqlite' } });
  outside = new Database(sqliteFile(dataDir));
});
afterEach(() => (outside.close(), ledger.close()));

const committed = () => outside.prepare('select batch_id from batches order by id').pluck().all();

const add = (batchId: string, then: (tx) => unknown = () => undefined) =>
  ledger.transaction(async (tx) => {
    await tx.batches.add(inbound({ batchId }));
    return then(tx);
  });

test('transactions that come together are committed together, before any of them goes on', async () => {
  const seen = await Promise.all([add('A').then(committed), add('B', committed)]);
  expect(seen).toEqual([['A', 'B'], []]);
});

test('one that fails undoes only its own writes', async () => {
  const failure = new Error('no');
  const ends = await Promise.allSettled([
    add('A'),
    add('B', () => Promise.reject(failure)),
    add('C'),
  ]);
  expect(ends.map(({ reason }: PromiseRejectedResult) => reason)).toEqual([
    undefined,
    failure,
    undefined,
  ]);
  expect(committed()).toEqual(['A', 'C']);
});

test('a reader does not see what has yet to be committed', async () => {
  let reading;
  const undone = add('A', () => {
    reading = ledger.batches.get(1);
    throw new Error('no');
  });
  await expect(undone).rejects.toThrow('no');
  expect(await reading).toBeUndefined();
});

test('where SQLite rolls back by itself, each hears why, and the next ones succeed', async () => {
  outside.exec(`create trigger fault before insert on batches when new.batch_id = 'B'
    begin select raise(rollback, 'disk is full'); end`);
  const ends = await Promise.allSettled([add('A'), add('B'), add('C')]);
  expect(ends).toMatchObject(Array(3).fill({ reason: { message: 'disk is full' } }));
  expect(committed()).toEqual([]);

  await Promise.all([add('D'), add('E')]);
  expect(committed()).toEqual(['D', 'E']);
});

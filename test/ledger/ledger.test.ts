import { LARGE_BYTES } from '../../src/ledger/due-work.js';
import { LEDGER_VERSION } from '../../src/ledger/migrations.js';
import { openLedger } from '../../src/ledger/open.js';
import { addStep } from '../../src/ledger/steps.js';
import { Superseded } from '../../src/ledger/store.js';
import { scratch } from '../support/scratch.js';
import { useDatabase } from './database.js';
import { DAY, MAILBOX, START, all, file, ids, inbound, outbound } from './rows.js';

const database = useDatabase();

describe.each([
  ['SQLite', () => ({ type: 'sqlite' })],
  ['PostgreSQL', () => database.newLedger()],
])('the ledger on %s', (_name, newSettings) => {
  let location, ledger, now;
  const open = () => openLedger(location, { now: () => now });
  const add = (batch) => ledger.batches.add(batch);
  const story = async (id) => (await ledger.reports.stepsOf(id)).map(({ step }) => step);
  const several = (work) => Promise.all([1, 2, 3, 4].map(work));

  beforeEach(async () => {
    now = START;
    location = { dataDir: scratch(), ledger: newSettings() };
    ledger = await open();
  });
  afterEach(() => ledger.close());

  describe('opening', () => {
    test('keeps the id and the rows', async () => {
      const batch = await add(inbound());
      const { id } = ledger;
      await ledger.close();
      ledger = await open();
      expect([ledger.id, await ledger.batches.get(1)]).toEqual([id, batch]);
    });

    test('refuses a ledger from a newer saigd', async () => {
      const version = LEDGER_VERSION + 1;
      await ledger.store.db.updateTable('ledger').set({ version }).execute();
      await expect(open()).rejects.toThrow(`the ledger has version ${version}, newer than`);
    });
  });

  describe('storing', () => {
    test('gives sizes and times beyond 32 bits back as numbers', async () => {
      expect(await ledger.files.add(file({ size: 19e9 }))).toMatchObject({
        id: 1,
        size: 19e9,
        archivedAt: START,
      });
    });

    test('takes any character that a damaged envelope can hold', async () => {
      const { batchId } = await add(inbound({ batchId: "é'\\\0$1" }));
      expect(batchId).toMatch(/^é'\\.\$1$/);
    });

    test('keeps nothing of a transaction that fails', async () => {
      const failing = ledger.transaction(async (tx) => {
        await tx.batches.add(inbound());
        throw new Error('disk full');
      });
      await expect(failing).rejects.toThrow('disk full');
      expect([await all(ledger.reports.history({})), await story(1)]).toEqual([[], []]);
    });

    test('masks an SSN in a reason', async () => {
      await ledger.batches.fail(await add(inbound()), 'no row 900000001', now);
      const stored = [await ledger.batches.get(1), await ledger.reports.stepsOf(1)];
      expect(JSON.stringify(stored)).toMatch(/no row/);
      expect(JSON.stringify(stored)).not.toMatch(/900000001/);
    });
  });

  describe('claims', () => {
    test('a later claim fences an earlier one off', async () => {
      await add(inbound());
      const first = await ledger.batches.claim(1);
      const second = await ledger.batches.claim(1);
      await expect(ledger.batches.advance(first, 'delivering')).rejects.toThrow(Superseded);
      await expect(ledger.batches.fail(first, 'late', now)).rejects.toThrow(Superseded);
      await ledger.batches.advance(second, 'delivering');
      expect(await story(1)).toEqual(['received', 'delivering']);
    });

    test('of several who advance the same batch at once, one does', async () => {
      const batch = await add(inbound({ state: 'delivering' }));
      const results = await several(() =>
        ledger.batches.advance(batch, 'delivered').catch((error) => error),
      );
      expect(results.filter((result) => result instanceof Superseded)).toHaveLength(3);
      expect(await story(1)).toEqual(['delivering', 'delivered']);
    });

    test('a replay fences off whoever read the batch before it', async () => {
      const before = await add(inbound());
      const rejected = await ledger.batches.advance(before, 'rejected');
      await ledger.batches.advance(rejected, 'received', { generation: 1 });
      await expect(ledger.batches.update(before, { records: 1 })).rejects.toThrow(Superseded);
    });

    test.each([
      [inbound(), 'delivered'],
      [inbound(), 'sent'],
      [outbound({ state: 'rejected' }), 'queued'],
    ])('a change of state that the table lacks is refused', async (row, state) => {
      const refusal = `batch 1 cannot go from ${row.state} to ${state}`;
      await expect(ledger.batches.advance(await add(row), state)).rejects.toThrow(refusal);
      expect(await story(1)).toEqual([row.state]);
    });

    test('a later claim of a delivery fences an earlier one off, and no other delivery', async () => {
      const batch = await add(inbound({ state: 'delivering' }));
      for (const destination of ['a', 'b'])
        await ledger.deliveries.add(batch, { type: 'raw', destination });
      const [a, b] = await ledger.deliveries.of(batch);
      const { delivery: first } = await ledger.deliveries.claim(a);
      const { delivery: other } = await ledger.deliveries.claim(b);
      const { delivery: second } = await ledger.deliveries.claim(first);
      await expect(ledger.deliveries.update(first, { state: 'done' })).rejects.toThrow(Superseded);
      for (const row of [other, second]) await ledger.deliveries.update(row, { state: 'done' });
      expect([first.attempt, other.attempt, second.attempt, second.crashes]).toEqual([1, 2, 3, 2]);
    });

    test('a try counts as a crash until it reports back or its crashes are cleared', async () => {
      await add(inbound());
      const crashes = async () => (await ledger.batches.claim(1)).crashes;
      expect([await crashes(), await crashes()]).toEqual([1, 2]);
      await ledger.batches.clearCrashes(1);
      expect(await crashes()).toBe(1);
      await ledger.batches.fail(await ledger.batches.get(1), 'disk full', now);
      expect(await crashes()).toBe(1);
    });

    test('the same failure over again makes one step', async () => {
      await add(inbound());
      for (const reason of ['disk full', 'disk full', 'no access'])
        await ledger.batches.fail(await ledger.batches.claim(1), reason, now);
      expect(await story(1)).toEqual(['received', 'failed', 'failed']);
    });
  });

  describe('duplicates', () => {
    const addOnce = (batch, days = 7) => ledger.batches.addOnce(batch, days);

    test('the window runs from the original, and a duplicate does not lengthen it', async () => {
      await addOnce(inbound());
      now = START + 7 * DAY - 1;
      expect(await addOnce(inbound())).toMatchObject({ state: 'duplicate', duplicateOf: 1 });
      now = START + 7 * DAY;
      expect(await addOnce(inbound())).toMatchObject({ state: 'received', duplicateOf: null });
    });

    test('any difference makes a batch of its own', async () => {
      const different = [
        inbound(),
        inbound({ mailbox: 'TG50013' }),
        inbound({ messageClass: 'NSLCDROP' }),
        inbound({ batchId: 'B' }),
        inbound({ sha256: 'bb' }),
        inbound({ sha256: null }),
        inbound({ sha256: null }),
        outbound({ peer: MAILBOX }),
        outbound(),
      ];
      for (const batch of different) expect((await addOnce(batch)).state).toBe(batch.state);
      expect((await addOnce(inbound(), 0)).state).toBe('received');
    });

    test('of the same file handed in several times at once, one is queued', async () => {
      await several(() => ledger.mailboxes.all()); // Connections that are open really overlap.
      const states = (await several(() => addOnce(outbound()))).map(({ state }) => state);
      expect(states.sort()).toEqual(['duplicate', 'duplicate', 'duplicate', 'queued']);
    });
  });

  describe('receipts', () => {
    const sent = () => add(outbound({ state: 'sent', fileId: '00000042', receiptWithinMs: DAY }));
    const answer = (status) =>
      ledger.transaction(async ({ receipts }) => {
        const receipt = { id: 99, mailbox: MAILBOX };
        const [batch] = await receipts.waitingFor(receipt, '00000042');
        if (batch) await receipts.answer(receipt, batch, status);
        return batch?.id;
      });

    test('each answers another batch, also where they come at once', async () => {
      await several(sent);
      expect(await ledger.reports.unacknowledged()).toHaveLength(4);
      expect((await several(() => answer('P'))).sort()).toEqual([1, 2, 3, 4]);
      expect([await answer('P'), await ledger.reports.unacknowledged()]).toEqual([undefined, []]);
    });

    test('one that overtakes the record of the upload is kept', async () => {
      const sending = await add(
        outbound({ state: 'sending', fileId: '00000042', receiptWithinMs: DAY }),
      );
      await answer('R');
      await ledger.receipts.markSent(sending);
      expect(await story(1)).toEqual(['sending', 'sent', 'refused']);
    });

    test('one that has come settles a send whose outcome is unknown', async () => {
      const answered = await add(
        outbound({ state: 'sending', fileId: '00000042', receiptWithinMs: DAY }),
      );
      const unanswered = await add(outbound({ state: 'sending', fileId: '00000043' }));
      const receipt = await add(outbound({ state: 'sending', receiptFor: 9, receiptStatus: 'P' }));
      await answer('P');
      for (const batch of [answered, unanswered, receipt])
        await ledger.receipts.markUncertain(batch, 'saigd stopped');
      expect([await story(1), await story(2), await story(3)]).toEqual([
        ['sending', 'sent', 'acknowledged'],
        ['sending', 'uncertain'],
        ['sending', 'uncertain'],
      ]);
    });
  });

  describe('sources', () => {
    test('a new turn ends the one before, on that source alone', async () => {
      const { sources } = ledger;
      const [old, other] = [await sources.takeTurn('inbox'), await sources.takeTurn('folder')];
      await sources.holdTurn(await sources.takeTurn('inbox'));
      await sources.holdTurn(other);
      await expect(sources.holdTurn(old)).rejects.toThrow(Superseded);
    });

    test('a sighting keeps its first time until it is forgotten', async () => {
      const seen = { source: 'inbox', version: 'v', seenAt: 1, addresses: null };
      await ledger.sources.addSighting(seen);
      await ledger.sources.addSighting({ ...seen, seenAt: 2, addresses: '[]' });
      expect(await ledger.sources.sightings('inbox')).toEqual([{ ...seen, addresses: '[]' }]);
      await ledger.sources.forgetSighting(seen);
      expect(await ledger.sources.sightings('inbox')).toEqual([]);
    });
  });

  describe('due work', () => {
    const firsts = async () => (await ledger.due.firstOfEachLine()).map(({ batch }) => batch);

    test('has large or suspect batches in a lane of their own, and none before it is planned', async () => {
      await add(inbound({ planned: 1 }));
      await add(inbound({ planned: 1, payloadBytes: LARGE_BYTES }));
      await add(inbound());
      await add(inbound({ planned: 1, crashes: 2 }));
      await add(inbound({ state: 'held' }));
      await add(inbound({ planned: 1 }));
      expect(await ledger.due.toProcess('small', 9, true)).toEqual([1, 6]);
      expect(await ledger.due.toProcess('small', 1, true)).toEqual([1]);
      expect(await ledger.due.toProcess('large', 9, true)).toEqual([2, 4]);
      expect([await ledger.due.toPlan(9), ids(await ledger.due.held())]).toEqual([[3], [5]]);
    });

    test('has a line for each mailbox, peer and class, in ledger order', async () => {
      const first = await add(outbound());
      await add(outbound());
      await add(outbound({ messageClass: 'WKPARTIN' }));
      await add(outbound({ mailbox: 'TG50013' }));
      expect(await firsts()).toEqual([1, 3, 4]);
      await ledger.batches.advance(first, 'cancelled');
      expect(await firsts()).toEqual([2, 3, 4]);
    });

    test('has a back-off end in its time, on request, or when the clock has gone back', async () => {
      const fail = async () =>
        ledger.batches.fail(await ledger.batches.get(1), 'disk full', START + 1000);
      const due = async (at, retries = true) => (
        (now = at),
        (await ledger.due.toProcess('small', 9, retries)).length
      );
      await add(inbound({ planned: 1 }));
      await fail();
      expect([await due(START), await due(START + 1000), await due(START - DAY)]).toEqual([
        0, 1, 1,
      ]);
      await ledger.due.retryNow('TG50013');
      expect(await due(START + DAY, false)).toBe(0);
      await ledger.due.retryNow(MAILBOX);
      expect(await due(START, false)).toBe(1);
    });
  });

  describe('mailboxes and notices', () => {
    const winners = async (work) => (await several(work)).filter(Boolean).length;

    test('a change leaves the rest as it was', async () => {
      await ledger.mailboxes.set(MAILBOX, { paused: 1, lastGoodPollAt: now });
      await ledger.mailboxes.set(MAILBOX, { waiting: 2, lastGoodPollAt: undefined });
      expect(await ledger.mailboxes.all()).toMatchObject([
        { paused: 1, waiting: 2, lastGoodPollAt: now },
      ]);
    });

    test('one host answers a request to poll', async () => {
      await ledger.mailboxes.set(MAILBOX, { pollRequested: 1 });
      expect(await winners(() => ledger.mailboxes.takePollRequest(MAILBOX))).toBe(1);
    });

    test('one host answers each tick, also after a clock was a year ahead', async () => {
      for (const at of [START, START + 1000, START + 365 * DAY, START + 2000])
        expect(
          await winners((late) => ledger.mailboxes.takeTick(MAILBOX, at + late, at + 1000)),
        ).toBe(1);
    });

    test('a notice is given once', async () => {
      expect(await winners(() => ledger.notices.isFirst('late'))).toBe(1);
      now += DAY;
      expect(await ledger.notices.isFirst('late')).toBe(false);
      expect(await ledger.notices.givenAt('late')).toBe(START);
    });
  });

  describe('reports', () => {
    beforeEach(async () => {
      for (const batch of [
        inbound({ messageClass: 'NIGLOAOP', state: 'delivered' }),
        inbound({ failures: 2 }),
        inbound(),
        outbound({ messageClass: 'CODRCTOP', receiptFor: 1 }),
        inbound({ mailbox: 'TG50013', state: 'held' }),
      ]) {
        await add(batch);
        now += DAY;
      }
    });

    test.each([
      [{}, [1, 2, 3, 4, 5]],
      [{ limit: 2 }, [4, 5]],
      [{ mailbox: 'TG50013' }, [5]],
      [{ messageClass: 'nig*' }, [1]],
      [{ messageClass: 'COD???OP' }, [4]],
      [{ state: 'received', limit: 1 }, [3]],
      [{ direction: 'out' }, [4]],
      [{ since: START + DAY, until: START + 3 * DAY }, [2, 3]],
    ])('the history of %j', async (filter, expected) => {
      expect(ids(await all(ledger.reports.history(filter)))).toEqual(expected);
    });

    test('counts what is open', async () => {
      expect(new Set(await ledger.reports.openCounts())).toEqual(
        new Set([
          { mailbox: MAILBOX, state: 'received', batches: 2, failing: 1 },
          { mailbox: MAILBOX, state: 'queued', batches: 1, failing: 0 },
          { mailbox: 'TG50013', state: 'held', batches: 1, failing: 0 },
        ]),
      );
    });

    test('finds classes, arrivals, receipts and the last command', async () => {
      const { arrivals, reports, store } = ledger;
      for (const step of ['pause', 'resume']) await addStep(store, { mailbox: MAILBOX, step });
      await add(inbound({ messageClass: null }));
      expect(await arrivals.classesOf(MAILBOX)).toEqual(['CODRCTOP', 'CODSNDIN', 'NIGLOAOP']);
      expect(await arrivals.since(MAILBOX, 'CODSNDIN', START + 2 * DAY, 9)).toEqual([
        { batchId: '', state: 'received', skipped: null, createdAt: START + 2 * DAY },
      ]);
      const spans = [0, 1, 2].map((day) => [START + day * DAY, START + (day + 1) * DAY]);
      expect(await arrivals.counts(MAILBOX, ['CODRCTOP', 'CODSNDIN'], spans)).toEqual(
        new Map([['CODSNDIN', [0, 1, 1]]]),
      );
      expect(await reports.latest(2)).toEqual({ in: [6, 5], out: [4] });
      expect(ids(await reports.receiptsFor(1))).toEqual([4]);
      expect((await reports.lastCommand(MAILBOX)).step).toBe('resume');
    });
  });

  describe('the purge', () => {
    const { path } = file();
    const released = () => ledger.files.add(file({ releasedAt: now }));

    test('takes a finished file once, however many rows share it', async () => {
      await add(inbound({ state: 'delivered', file: (await released()).id }));
      await released();
      expect(await all(ledger.files.kept())).toHaveLength(1);
      const remove = jest.fn();
      expect(await ledger.files.purge(path, remove)).toBe(true);
      expect(await ledger.files.purge(path, remove)).toBe(false);
      expect(remove).toHaveBeenCalledTimes(1);
      expect([await all(ledger.files.kept()), await ledger.files.hold(1)]).toEqual([[], false]);
    });

    test.each([
      ['is held', inbound({ state: 'held', file: 1 })],
      ['is queued', outbound({ sourceFile: 1 })],
      ['waits for its receipt', outbound({ state: 'sent', file: 1, receiptWithinMs: DAY })],
    ])('spares a file whose batch %s', async (_what, batch) => {
      await released();
      await add(batch);
      expect(await ledger.files.purge(path, () => Promise.reject())).toBe(false);
      expect(await ledger.files.hold(1)).toBe(true);
    });

    test('spares a file until it has left its mailbox', async () => {
      await ledger.files.add(file());
      expect(ids(await ledger.files.unreleased('inbox'))).toEqual([1]);
      expect(await ledger.files.purge(path, jest.fn())).toBe(false);
      await ledger.files.release(1);
      expect(await ledger.files.purge(path, jest.fn())).toBe(true);
    });

    test('that is cut short lets nothing replay the file, and is finished later', async () => {
      await released();
      await expect(ledger.files.purge(path, () => Promise.reject('cut'))).rejects.toBe('cut');
      expect(await ledger.files.hold(1)).toBe(false);
      expect(await ledger.files.purge(path, jest.fn())).toBe(true);
    });
  });
});

import Database from 'better-sqlite3';
import { loadSite } from '../../src/config/load-site.js';
import { openContext } from '../../src/daemon/open-context.js';
import { renderPage } from '../../src/daemon/page/page.js';
import { sqliteFile } from '../../src/ledger/sqlite.js';
import { Log } from '../../src/log/log.js';
import { codBatch, codPayload, envelope, receiptPayload } from '../support/batches.js';
import { COD_ROUTE, TestSite } from '../support/site.js';
import { DAY } from './rows.js';

// The ledger keeps no statistics, so SQLite plans a query on a few rows as it does on a million.

/** The ways into the tables that grow. Each reads few rows, however many batches are finished. */
const NARROW = [
  /^SEARCH \w+ USING INTEGER PRIMARY KEY \(rowid=\?\)/,
  /batches_by_state \(state=\?/, // For unfinished states alone, which is checked too.
  /batches_by_state \(state>\? AND state<\?\)/, // The latest few of one state.
  /batches_by_receipt_for \(receipt_for=\?\)/,
  /batches_by_class \(mailbox=\? AND message_class=\? AND direction=\? AND created_at>\?/,
  /batches_by_class \(mailbox=\? AND message_class>\?\)/, // One row for each class.
  /batches_by_payload \(sha256=\? AND batch_id=\?\)/,
  /batches_by_(source_)?file \(\w+=\?\)/,
  /batches_unanswered \(mailbox=\? AND file_id=\?\)/,
  /batches_awaited \(state=\?/,
  /batches_by_unique_id \(unique_id=\?/,
  /batches_unplanned/,
  /deliveries_by_batch \(batch=\?\)/,
  /deliveries_in_line/,
  /deliveries_withdrawn/,
  /sqlite_autoindex_answers_1 \(receipt=\?\)/,
  /steps_by_batch \(batch=\?\)/,
  /steps_rejecting \(at>\?\)/,
  /steps_untold/,
  /steps_unlogged/,
  /files_unreleased/,
  /files_kept \(path[=>]\?/,
  /steps_by_mailbox \(mailbox=\?\)/,
  /sqlite_autoindex_notices_1 \(key=\?\)/,
];
const FINISHED = ['delivered', 'rejected', 'duplicate', 'sent', 'acknowledged', 'refused'];

/** Runs a site through intake, delivery, sending, receipts, the watch, retention and the status page. */
async function busyDays(site: TestSite) {
  site.put('inbox/one', codBatch(1));
  site.put('inbox/again', codBatch(1));
  site.put('inbox/unrouted', envelope('text\n', { messageClass: 'UNROUTED' }));
  site.put('send/two', codPayload(2));
  await site.once();
  site.put('inbox/answer', envelope(receiptPayload(2, 'P'), { messageClass: 'CODRCTOP' }));
  const log = await site.once({ now: () => Date.now() + 20 * DAY });
  const context = await openContext(loadSite(site.config), new Log());
  const { ledger } = context;
  await renderPage({ ...context, now: () => Date.now() + 20 * DAY });
  await ledger.due.retryNow('TG50012');
  await ledger.close();
  return log.map(({ event }) => event);
}

test('nothing that the daemon or the status page asks reads through the finished batches', async () => {
  const site = new TestSite(
    {
      routes: [
        { ...COD_ROUTE, expect: { days: 'daily' }, set: { parts: ['A', 'B'] } },
        { class: 'CODRCTOP', layout: 'cod/receipt', deliver: [{ type: 'raw', dir: 'out' }] },
      ],
      send: [{ dir: 'send', to: 'TG71900', class: 'CODSNDIN', layout: 'cod/send' }],
    },
    { retention: { archiveDays: 1 }, notify: { command: 'true' } },
  );
  await site.batches(); // Makes the ledger, since a migration may read it all.
  const asked = [];
  const { prepare } = Database.prototype;
  const spy = jest.spyOn(Database.prototype, 'prepare').mockImplementation(function (sql) {
    const statement = prepare.call(this, sql);
    for (const method of ['all', 'run']) {
      const execute = statement[method].bind(statement);
      statement[method] = (values) => (asked.push({ sql, values }), execute(values ?? []));
    }
    return statement;
  });
  expect(await busyDays(site)).toEqual(
    expect.arrayContaining(['batch.acknowledged', 'class.late', 'archive.purged']),
  );
  spy.mockRestore();

  const database = new Database(sqliteFile(site.path('data')));
  const reads = asked
    .filter(({ sql }) => /^\s*(select|with|update|delete)/.test(sql))
    .flatMap(({ sql, values }) =>
      database
        .prepare(`explain query plan ${sql}`)
        .all(values)
        .map(({ detail }) => ({ sql, values, detail })),
    )
    .filter(({ detail }) =>
      /^(SCAN|SEARCH) (batches|deliveries|answers|files|steps|notices)\b/.test(detail),
    );
  database.close();

  const wide = reads.filter(
    ({ detail, values }) =>
      !NARROW.some((way) => way.test(detail)) ||
      (detail.includes('batches_by_state (state=') &&
        values.some((value) => FINISHED.includes(value))),
  );
  expect(new Set(wide.map(({ sql, detail }) => `${sql}: ${detail}`))).toEqual(new Set());
  expect(NARROW.filter((way) => !reads.some(({ detail }) => way.test(detail)))).toEqual([]);
});

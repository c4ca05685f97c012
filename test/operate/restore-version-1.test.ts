import { renameSync, rmSync } from 'node:fs';
import { Archive } from '../../src/archive/archive.js';
import { readSettings } from '../../src/config/settings.js';
import { moveLedger } from '../../src/ledger/move.js';
import { openLedger } from '../../src/ledger/open.js';
import { backUp } from '../../src/operate/backup/backup.js';
import { restore } from '../../src/operate/backup/restore.js';
import { replay, resume } from '../../src/operate/commands.js';
import { thaw } from '../ledger/version-1/frozen.js';
import { UpgradeSite } from '../ledger/version-1/upgrade-site.js';
import { startPostgres } from '../support/postgres.js';

// Backups that were made by hand, of a ledger of version 1.

let server;
beforeAll(async () => void (server = await startPostgres()));
afterAll(() => server.close());

async function using(site, work) {
  const { settings } = readSettings(site.config);
  const ledger = await openLedger(settings);
  const archive = new Archive(settings.dataDir, Date.now);
  return work({ ledger, archive, settings }).finally(() => ledger.close());
}

const restoreFrom = (site, dir) =>
  restore(site.path(dir), {
    dataDir: site.path('data'),
    mailboxes: ['TG50012'],
    outlook: () => ({ isRouted: true, passesThrough: false }),
    actor: 'ana',
    skipSeq: 100,
  });

/** Nothing goes by itself, and a replay then makes each of the route's four files. */
async function expectDeliveredOnlyByReplay(site) {
  await using(site, ({ ledger }) => resume(ledger, 'TG50012', 'ana'));
  await site.once();
  expect([site.list('out'), site.list('outbox')]).toEqual([[], []]);
  await using(site, ({ ledger }) => replay(ledger, 1, 'ana'));
  await site.once();
  expect(site.list('out')).toEqual(
    ['THD.csv', 'ZZZ.csv', 'header.csv', 'ndjson'].map((end) => `CODSNDIN-1.${end}`),
  );
  expect(await site.loaded()).toEqual([1]);
}

test('a file whose hidden name was lost with the host is not taken for delivered', async () => {
  const site = await new UpgradeSite(server, 'sqlite').create();
  await thaw(site, 'in-rename-refused');
  renameSync(site.path('data'), site.path('backup'));
  rmSync(site.path('out'), { recursive: true });
  await restoreFrom(site, 'backup');
  await expectDeliveredOnlyByReplay(site);
});

test('a batch that was quarantined needs a decision too', async () => {
  const site = await new UpgradeSite(server, 'sqlite').create();
  await thaw(site, 'in-quarantined-half-way');
  renameSync(site.path('data'), site.path('backup'));
  const { decisions } = await restoreFrom(site, 'backup');
  expect(decisions).toMatchObject([{ batch: 1, state: 'quarantined' }]);
});

test('a dump of a PostgreSQL ledger comes back by way of a backup', async () => {
  const site = await new UpgradeSite(server, 'postgres').create();
  await thaw(site, 'in-loaded-unrecorded');
  await using(site, (source) => backUp(source, site.path('backup')));
  renameSync(site.path('data'), site.path('old'));
  rmSync(site.path('out'), { recursive: true });
  await expect(restoreFrom(site, 'old')).rejects.toThrow("From pg_dump's copy");

  site.settle({}, { ledger: { type: 'postgres', urlFile: 'url', schema: 'restored' } });
  await restoreFrom(site, 'backup');
  await moveLedger(site.path('data'), readSettings(site.config).settings.ledger, 'ana');
  await expectDeliveredOnlyByReplay(site);
});

import { rmSync } from 'node:fs';
import { AuditedSite } from '../support/audited-site.js';
import { runKilledAt } from './kills.js';

// A poll with this many files fetches them side by side, and their receipts are written ahead.
const FILES = 36;

const numbers = Array.from({ length: FILES }, (_, index) => index + 1);

async function busySite() {
  const site = await AuditedSite.open('sftp');
  return { site, names: numbers.map(() => site.receive()) };
}

const fileIds = (log) =>
  log.filter(({ event }) => event === 'receipt.sent').map(({ fileId }) => Number(fileId));

/** Has the server refuse the nth request of a kind, where its path matches. */
function refuseOnce(site: AuditedSite, request: string, path: RegExp, nth = 1) {
  site.server.faults[request] = (call) =>
    path.test(call.args[0]) && --nth === 0 ? call.refuse() : call.serve();
}

test('they keep their order, also where the server refuses one that is fetched ahead', async () => {
  const { site } = await busySite();
  refuseOnce(site, 'open', /file-000012/);
  expect(fileIds(await site.once())).toEqual(numbers);
  site.audit();
});

test('a server that drops each file as it is read is asked for one at a time', async () => {
  const { site, names } = await busySite();
  const archivedAtOpen = [];
  site.server.faults.open = (call) => {
    if (call.args[0].startsWith('/inbox')) {
      const days = site.list('data/archive');
      archivedAtOpen.push(days.flatMap((day) => site.list(`data/archive/${day}`)).length);
    }
    call.serve();
  };
  site.server.faults.read = (call) => {
    rmSync(site.path(names[archivedAtOpen.length - 1]), { force: true });
    call.serve();
  };
  await site.once();
  expect(archivedAtOpen).toEqual(numbers.map((number) => number - 1));
  site.audit();
});

/** Leaves every receipt waiting, so that the next run finds a full line. */
async function withReceiptsWaiting() {
  const { site } = await busySite();
  site.reconfigure({}, { outbox: '/missing' });
  await site.once();
  site.reconfigure();
  return site;
}

test('a receipt that fails is not overtaken by those written ahead, which are removed', async () => {
  const site = await withReceiptsWaiting();
  refuseOnce(site, 'rename', /outbox/, 20);
  expect(fileIds(await site.once())).toEqual(numbers.slice(0, 19));
  expect(site.list('outbox').filter((name) => name.startsWith('.'))).toHaveLength(1);
  expect(fileIds(await site.once())).toEqual(numbers.slice(19));
  site.audit();
});

test('a kill among files that were fetched together loses and doubles none', async () => {
  const { site } = await busySite();
  expect(await runKilledAt(site, /^ledger .*into "files"/, 12)).toBeDefined();
  expect(site.list('inbox')).toHaveLength(FILES - 8);
  await site.recover();
  site.audit();
});

test('a kill among receipts that were written ahead loses and doubles none', async () => {
  const site = await withReceiptsWaiting();
  expect(await runKilledAt(site, /^sftp rename/, 20)).toBeDefined();
  expect(site.list('outbox').filter((name) => name.startsWith('.'))).toHaveLength(12);
  await site.recover();
  site.audit();
});

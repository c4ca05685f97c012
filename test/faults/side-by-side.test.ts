import { existsSync, rmSync } from 'node:fs';
import { AuditedSite, failuresIn } from '../support/audited-site.js';
import { codBatch } from '../support/batches.js';
import { STATUS } from '../support/sftp-server.js';
import { TestSite, only } from '../support/site.js';

// From the ninth file on, a poll fetches sixteen side by side.

async function siteWith(files: number) {
  const site = await AuditedSite.open('sftp');
  const names = Array.from({ length: files }, () => site.receive());
  return { site, names, numbers: names.map((_, index) => index + 1) };
}

const fileIds = (log) => only(log, 'receipt.sent').map(({ fileId }) => Number(fileId));

test('a server that allows two open files gets and gives everything in order', async () => {
  const { site, numbers } = await siteWith(60);
  const { faults } = site.server;
  let open = 0;
  faults.open = faults.opendir = (call) => (open < 2 ? (open++, call.serve()) : call.refuse());
  faults.close = (call) => (open--, call.serve());
  const log = await site.once();
  expect(failuresIn(log)).toEqual([]);
  expect(fileIds(log)).toEqual(numbers);
  site.audit();
});

/** How many files were archived as each one of the inbox was opened. */
function archivedAtEachOpen(site: AuditedSite) {
  const counts = [];
  site.server.faults.open = (call) => {
    const archived = site.list('data/archive').flatMap((day) => site.list(`data/archive/${day}`));
    if (call.args[0].startsWith('/inbox')) counts.push(archived.length);
    call.serve();
  };
  return counts;
}

test('with concurrentReads 1, no file is read before the last one is archived', async () => {
  const { site, numbers } = await siteWith(11);
  site.reconfigure({}, { concurrentReads: 1 });
  const counts = archivedAtEachOpen(site);
  await site.once();
  expect(counts).toEqual(numbers.map((number) => number - 1));
});

test('nor from a server that drops each file a moment after it is read', async () => {
  const { site, numbers } = await siteWith(11);
  const counts = archivedAtEachOpen(site);
  const looks = new Map<string, number>();
  // One look goes with the open, one follows the read, and one comes before the removal.
  site.server.faults.lstat = (call) => {
    const [file] = call.args;
    looks.set(file, (looks.get(file) ?? 0) + 1);
    if (file.startsWith('/inbox') && looks.get(file) === 3) rmSync(site.path(`.${file}`));
    call.serve();
  };
  await site.once();
  expect(counts).toEqual(numbers.map((number) => number - 1));
  site.audit();
});

test('files that the server dropped as they were read are kept, though an earlier one ends the poll', async () => {
  const { site, names } = await siteWith(12);
  let opens = 0;
  // The ninth is refused while the rest are fetched, and then breaks the connection.
  site.server.faults.open = (call) => {
    if (call.args[0] !== `/${names[8]}` || ++opens > 2) call.serve();
    else if (opens === 1) call.refuse(STATUS.PERMISSION_DENIED);
    else call.sftp.end();
  };
  // The look that follows a read finds each of the last three gone.
  const looked = new Set<string>();
  site.server.faults.lstat = (call) => {
    const name = call.args[0].slice(1);
    if (looked.has(name) && names.slice(9).includes(name)) rmSync(site.path(name), { force: true });
    looked.add(name);
    call.serve();
  };
  expect(only(await site.once(), 'poll.failed')).toHaveLength(1);
  expect(names.filter((name) => existsSync(site.path(name)))).toEqual([names[8]]);
  await site.once();
  site.audit();
});

test('of two batches with one File ID that are checked side by side, one has a warning', async () => {
  const site = new TestSite();
  site.put('inbox/a', codBatch(7, { details: 2 }) + codBatch(7, { details: 3 }));
  const log = await site.once();
  expect(await site.states()).toEqual(['delivered', 'delivered']);
  expect(only(log, 'batch.findings')).toMatchObject([
    { message: expect.stringMatching(/numbered it 00000007, as it did batch [12]/) },
  ]);
});

import { spawnSync } from 'node:child_process';
import { AuditedSite } from '../support/audited-site.js';
import { MAIN } from '../support/saigd.js';
import { Tripwire } from '../support/tripwire.js';

// A power loss keeps only what was synced, so the order of the real process's calls decides.

async function traced(site: AuditedSite) {
  const tripwire = new Tripwire([], { sftp: !!site.server });
  expect(await site.start({ env: tripwire.env, args: ['--once'] }).exited).toBe(0);
  site.audit();
  return tripwire.trace();
}

/** Each kind of step has ended before the next begins. A sync counts only if it began after that. */
function expectInOrder(trace: ReturnType<Tripwire['trace']>, kinds: RegExp[]) {
  let reached = -1;
  for (const kind of kinds) {
    const all = trace.flatMap((entry, at) => (kind.test(entry.step) ? { ...entry, at } : []));
    const isSync = kind.source.startsWith('^sync');
    const first = all.find(({ edge, at }) => edge === 'begin' && (!isSync || at > reached));
    expect([kind, first?.at > reached]).toEqual([kind, true]);
    reached = all.findLast(({ call }) => !isSync || call === first.call).at;
  }
}

const ARCHIVING = [
  /^write .*\.part$/,
  /^sync .*\.part$/,
  /^rename .*\.part .*\/archive\//,
  /^sync .*\/archive\/[\d-]+$/,
  /^ledger .*insert into "files"/,
];
const RELEASE = /^ledger .*update "files" set "released_at"/;
const UPLOADING = [
  /^write .*\/outbox\/\.saigd/,
  /^sync .*\/outbox\/\.saigd/,
  /^sync .*\/outbox$/,
  /^ledger .*insert into "steps".*"sending"/,
  /^rename .*\/outbox\//,
  /^sync .*\/outbox$/,
  /^ledger .*insert into "steps".*"sent"/,
];

describe('a received batch', () => {
  let trace;
  beforeAll(async () => {
    const site = await AuditedSite.open('directory', { outputs: ['raw', 'ndjson'] });
    site.receive();
    trace = await traced(site);
  });

  test('is on disk before the ledger says so, and in the ledger before it is removed', () =>
    expectInOrder(trace, [...ARCHIVING, /^remove .*\/inbox\//, /^sync .*\/inbox$/, RELEASE]));

  test.each(['dat', 'ndjson'])('has its .%s on disk before each record of it', (ending) =>
    expectInOrder(trace, [
      new RegExp(`^write .*/out/.*${ending}.tmp$`),
      new RegExp(`^sync .*/out/.*${ending}.tmp$`),
      /^sync .*\/out$/,
      /^ledger .*insert into "steps".*"delivering"/,
      /^rename .*\/out\//,
      /^sync .*\/out$/,
      /^ledger .*insert into "steps".*"delivered"/,
      /^create .*\/outbox\//,
    ]),
  );

  test('has its receipt on disk before each record of it', () => expectInOrder(trace, UPLOADING));

  test('is not recorded in a new folder until that folder is on disk', () => {
    const recorded = ARCHIVING.at(-1);
    expectInOrder(trace, [/^mkdir .*\/archive\/[\d-]+$/, /^sync .*\/archive$/, recorded]);
    expectInOrder(trace, [/^mkdir .*\/archive$/, /^sync .*\/data$/, recorded]);
    expectInOrder(trace, [/^mkdir .*\/out$/, /^sync .*\/saigd-test-\w+$/, /^rename .*\/out\//]);
  });

  test('meets only commits that SQLite syncs in full', () => {
    const modes = trace.flatMap(({ step }) => /^ledger (\S+)/.exec(step)?.[1] ?? []);
    expect(new Set(modes)).toEqual(new Set(['synchronous=2']));
  });
});

test('a file to send, and its wrapped copy, are on disk and in the ledger before it is removed', async () => {
  const site = await AuditedSite.open();
  site.send();
  const trace = await traced(site);
  const wrapped = ['write', 'sync', 'rename'].map(
    (verb) => new RegExp(`^${verb} .*/\\w{8}(-\\w+){4}\\b`),
  );
  expectInOrder(trace, [...wrapped, ...ARCHIVING.slice(-2)]);
  expectInOrder(trace, [...ARCHIVING, /^remove .*\/send\//, /^sync .*\/send$/, RELEASE]);
  expectInOrder(trace, UPLOADING);
});

test('over SFTP, nothing is removed or renamed ahead of the ledger', async () => {
  const site = await AuditedSite.open('sftp');
  site.receive();
  const trace = await traced(site);
  expectInOrder(trace, [...ARCHIVING, /^sftp unlink/, RELEASE]);
  expectInOrder(trace, [/^sftp write/, UPLOADING[3], /^sftp rename/, UPLOADING[6]]);
});

/** SQLite's own calls can be seen only from outside the process. */
const withStrace = spawnSync('strace', ['true']).status === 0 ? test : test.skip;

withStrace("the kernel is asked to sync the ledger's log before the file is removed", async () => {
  const site = await AuditedSite.open();
  site.receive();
  const options = [
    '-f',
    '-y',
    '-s8192',
    '-o',
    site.path('calls'),
    '-e',
    'trace=/sync|unlink|pwrite',
  ];
  spawnSync('strace', [...options, process.execPath, MAIN, 'run', '--once', '-c', site.config]);

  const calls = site.read('calls').split('\n');
  const recorded = calls.findIndex((call) => /pwrite.*sqlite-wal>.*file-000001/.test(call));
  const removed = calls.findIndex((call) => /unlink.*inbox\/file-000001/.test(call));
  expect(Math.min(recorded, removed)).toBeGreaterThan(0);
  expect(calls.slice(0, recorded).join('\n')).toMatch(
    /sync\(.*\.part>[^]*sync\(.*archive\/[\d-]+>/,
  );
  expect(calls.slice(recorded, removed).join('\n')).toMatch(/sync\(.*sqlite-wal>/);
  site.audit();
});

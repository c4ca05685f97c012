import { execFileSync } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { readFileSync } from 'node:fs';
import path from 'node:path';
import { run, succeed } from '../install/programs.js';
import { ROOT, examples, read } from '../install/repository-files.js';
import { codBatch } from '../support/batches.js';
import { startOpenSsh } from '../support/openssh.js';
import { MAIN } from '../support/saigd.js';
import { scratch } from '../support/scratch.js';
import { COD_ROUTE, TestSite, until } from '../support/site.js';
import { installTdclient } from '../support/tdclient.js';

const UNIT = path.join(ROOT, 'systemd', 'saigd.service');

/** The calls of a name such as `@system-service`, by this host's systemd. */
function callsIn(name: string): string[] {
  if (!name.startsWith('@')) return [name];
  const listing = execFileSync('systemd-analyze', ['syscall-filter', name], { encoding: 'utf8' });
  return [...listing.matchAll(/^ +(@?[\w-]+)$/gm)].flatMap(([, member]) => callsIn(member));
}

test('the unit passes systemd-analyze verify, also with the documented drop-ins', async () => {
  const site = new TestSite();
  site.put('saigd.service', read(UNIT));
  const pages = read('docs/operations.md') + read('docs/school.md');
  for (const [index, text] of examples(pages, 'ini').entries())
    site.put(`saigd.service.d/${index}.conf`, text);
  for (const unit of [UNIT, site.path('saigd.service')]) {
    const { code, stderr } = await run('systemd-analyze', ['verify', unit]);
    expect([code, stderr]).toEqual([0, expect.not.stringContaining('saigd')]);
  }
});

test('the unit scores 2.0 or lower for exposure', async () => {
  const report = await succeed('systemd-analyze', ['security', '--offline=true', UNIT]);
  expect(Number(/exposure level for saigd.service: ([\d.]+)/.exec(report)[1])).toBeLessThanOrEqual(
    2,
  );
});

test("the unit's filter allows every system call of a real run", async () => {
  const sshd = await startOpenSsh(scratch());
  const site = new TestSite();
  const { port, username, privateKeyFile, fingerprint: hostKey } = sshd;
  const login = { type: 'sftp', host: 'localhost', port, username, privateKeyFile, hostKey };
  const deliver = [
    { type: 'csv', dir: 'out', mode: '0640' },
    { type: 'command', command: ['true'] },
  ];
  site.configure(
    {
      transport: { ...login, inbox: site.path('inbox'), outbox: site.path('outbox') },
      routes: [{ ...COD_ROUTE, deliver }],
    },
    { threads: 2 },
  );
  site.put('inbox/a', codBatch(1, { details: 40_000 })); // Large enough for worker threads.
  const saigd = [process.execPath, MAIN, 'run', '--once', '-c', site.config];
  await succeed('strace', ['-f', '-c', '-U', 'name', '-o', site.path('calls'), ...saigd]).finally(
    () => sshd.close(),
  );

  const allowed = new Set();
  for (const [, deny, names] of read(UNIT).matchAll(/^SystemCallFilter=(~?)(.*)/gm)) {
    for (const call of names.split(' ').flatMap(callsIn)) allowed[deny ? 'delete' : 'add'](call);
  }
  // SQLite hands its side files to the ledger's owner, but only when it runs as root.
  if (process.getuid() === 0) allowed.add('fchown');
  const made = site.read('calls').match(/^(?!syscall$|total$)\w+$/gm);
  expect(made).toEqual(expect.arrayContaining(['connect', 'statfs', 'fsync', 'setsid']));
  expect(made.filter((call) => !allowed.has(call))).toEqual([]);
});

test("after the daemon's death the unit ends a site's command, and lets TDClient finish", async () => {
  const site = new TestSite();
  const client = installTdclient(site.path('tdclient'));
  const command = ['sh', '-c', `echo $$ > ${site.path('pid')}; exec sleep 120`];
  const slow = { ...COD_ROUTE, receipt: undefined, deliver: [{ type: 'command', command }] };
  const mailbox = { transport: client.settings(), schedule: '* * * * * *' };
  site.configure({ ...mailbox, routes: [slow] });
  const id = randomUUID();
  const daemon = site.start({ env: { INVOCATION_ID: id } });
  client.post('CODSNDIN', codBatch(1));
  const pid = await until(() => site.list('.').includes('pid') && site.read('pid').trim());
  client.script({ receive: { hold: true } });
  client.post('CODSNDIN', codBatch(2));
  await client.holding();
  await daemon.stop('SIGKILL');

  // The unit's own line, with the substitutions that systemd makes.
  expect(read(UNIT)).toMatch(/^KillMode=process$/m);
  const [, start, script] = /^ExecStopPost=-(.*) '(.*)'$/m.exec(read(UNIT));
  const [program, ...args] = start.split(' ');
  args.push(script.replace('${INVOCATION_ID}', id).replaceAll('$$', '$'));
  execFileSync(program, args, { env: { ...process.env, INVOCATION_ID: id } });
  await until(() => !isRunning(pid));

  client.release();
  site.configure({ ...mailbox, routes: [{ ...COD_ROUTE, receipt: undefined }] });
  await site.once();
  expect(await site.states()).toEqual(['delivered', 'delivered']);
});

function isRunning(pid: string) {
  try {
    return readFileSync(`/proc/${pid}/cmdline`).length > 0;
  } catch {
    return false;
  }
}

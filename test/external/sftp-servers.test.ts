import { randomBytes } from 'node:crypto';
import fs from 'node:fs';
import { codBatch, codPayload } from '../support/batches.js';
import { startOpenSsh } from '../support/openssh.js';
import { startProftpd, startRclone } from '../support/other-sftp-servers.js';
import { TestSite, only } from '../support/site.js';
import { Tripwire } from '../support/tripwire.js';
import { closing, connect, content, failure, fetchFile, sha256 } from '../transport/support.js';

// The whole daemon against real servers, set up as sites restrict them.

const deny = (commands: string) => [`<Limit ${commands}>`, 'DenyAll', '</Limit>'];

/** ProFTPD, with these directives for the outbox. */
const proftpd =
  (...directives: string[]) =>
  (site: TestSite) =>
    startProftpd(site.path('server'), [
      `<Directory ${site.path('outbox')}>`,
      ...directives,
      '</Directory>',
    ]);

const openSsh = (options: string) => (site: TestSite) =>
  startOpenSsh(site.path('server'), { config: [`ForceCommand internal-sftp ${options}`] });

const HIDING = ['HideFiles ^\\.', '<Limit ALL>', 'IgnoreHidden on', '</Limit>'];
const SERVERS = {
  OpenSSH: openSsh(''),
  'OpenSSH without renames': openSsh('-P rename,posix-rename'),
  rclone: async (site) => ({ ...(await startRclone(site.path('server'), site.dir)), root: '' }),
  ProFTPD: proftpd(),
  'ProFTPD without chmod': proftpd(...deny('SITE_CHMOD')),
  'ProFTPD without chmod or removals': proftpd(...deny('SITE_CHMOD DELE')),
  'ProFTPD without a listing': proftpd(...deny('OPENDIR READDIR LIST NLST MLSD')),
  'ProFTPD that lists no dot files': proftpd('HideFiles ^\\.'),
  'ProFTPD that hides dot files': proftpd(...HIDING),
  'ProFTPD that forbids dot files': proftpd('PathDenyFilter "(^|/)\\\\.[^/]*$"'),
  'ProFTPD without renames': proftpd(...deny('RNFR RNTO')),
  'ProFTPD that only takes uploads': proftpd(...deny('SITE_CHMOD DELE RNFR RNTO DIRS READ LSTAT')),
};
type Server = keyof typeof SERVERS;

const AS_THEY_ARE: Server[] = [
  'OpenSSH',
  'rclone',
  'ProFTPD',
  'ProFTPD without chmod',
  'ProFTPD without chmod or removals',
  'ProFTPD without a listing',
  'ProFTPD that lists no dot files',
];
const NEED_A_SETTING: [Server, object, string][] = [
  ['ProFTPD that hides dot files', { hiddenPrefix: '_' }, "`hiddenPrefix: '_'`"],
  ['ProFTPD that forbids dot files', { hiddenPrefix: '_' }, "`hiddenPrefix: '_'`"],
  ['ProFTPD without renames', { rename: false }, '`rename: false`'],
  ['OpenSSH without renames', { rename: false }, '`rename: false`'],
  ['ProFTPD that only takes uploads', { rename: false }, '`rename: false`'],
];

const SENT = codBatch(7, { to: 'TG71900' });

async function setUp(name: Server) {
  const site = new TestSite();
  const server = await closing<Awaited<ReturnType<typeof startRclone>> & { root?: string }>(
    SERVERS[name](site),
  );
  const { port, username, privateKeyFile, fingerprint, root = site.dir } = server;
  const transport = {
    ...{ type: 'sftp' as const, host: '127.0.0.1', port, username, privateKeyFile },
    ...{ hostKey: [fingerprint], inbox: `${root}/inbox`, outbox: `${root}/outbox` },
  };
  const send = [{ dir: 'send', to: 'TG71900', class: 'CODSNDIN', layout: 'cod/send' }];
  const configure = (changes = {}) =>
    site.configure({ transport: { ...transport, ...changes }, send });
  configure();
  const defaults = { mode: 0o600, hiddenPrefix: '.', rename: true };
  const limits = { timeoutSeconds: 60, concurrentReads: 64 };
  return {
    site,
    configure,
    open: () => connect({ ...transport, ...defaults, ...limits }),
    /** The other side takes the real files, and gives their contents. */
    take: () =>
      site
        .list('outbox')
        .filter((file) => !file.endsWith('.tmp'))
        .map((file) => [site.read(`outbox/${file}`), fs.rmSync(site.path('outbox', file))][0]),
    async killAfter(at: RegExp) {
      const { env } = new Tripwire([{ at, kill: true }], { sftp: true });
      expect(await site.start({ env, args: ['--once'] }).exited).toBe('SIGKILL');
    },
  };
}

describe.each(AS_THEY_ARE)('%s', (name) => {
  const removes = !name.includes('removals');

  test('passes the checks, and carries a large file both ways', async () => {
    const { site, open } = await setUp(name);
    const { inbox, outbox, check } = await open();
    const seen = (await check({ tryUpload: true })).join('\n');
    expect(seen).toContain('it can be renamed');
    expect(seen).toContain(removes ? 'it can be removed' : 'is left');
    expect(seen.includes('cannot be listed')).toBe(name.includes('without a listing'));
    const left = site.list('outbox').filter((file) => removes || !/^\..*\.tmp$/.test(file));
    expect(left).toEqual([]);

    const bytes = randomBytes(3_000_000);
    site.put('inbox/a', bytes);
    expect(sha256(await fetchFile(inbox, 'a'))).toBe(sha256(bytes));
    await outbox.put('b', content(bytes));
    expect(sha256(fs.readFileSync(site.path('outbox/b')))).toBe(sha256(bytes));
  });

  test('gets a file once, through kills in the upload and around the rename', async () => {
    const { site, take, killAfter } = await setUp(name);
    site.put('send/a', codPayload(7));
    await killAfter(/^sftp write/);
    await killAfter(/^ledger .*"publishing"/);
    expect(take()).toEqual([]);
    await killAfter(/^sftp rename/);
    expect(take()).toEqual([SENT]);
    await site.once();
    expect([take(), await site.states('out')]).toEqual([[], ['sent']]);
    if (removes) expect(site.list('outbox')).toEqual([]);
  });
});

test.each(NEED_A_SETTING)('%s gets its file with %j', async (name, setting, advice) => {
  const { site, configure, open, take } = await setUp(name);
  const { check } = await open();
  await check();
  expect((await failure(check({ tryUpload: true }))).message).toContain(advice);

  site.put('send/a', codPayload(7));
  for (let run = 0; run < 2; run++)
    expect(only(await site.once(), 'upload.failed')[0].message).toContain(advice);
  expect(take()).toEqual([]);
  configure(setting);
  await site.once();
  expect([take(), await site.states('out')]).toEqual([[SENT], ['sent']]);
});

test('a cleaner that takes the hidden file after a refused rename has sent nothing', async () => {
  const { site, configure, take } = await setUp('ProFTPD without renames');
  site.put('send/a', codPayload(7));
  await site.once();
  fs.rmSync(site.path('outbox', site.list('outbox')[0]));
  expect(only(await site.once(), 'batch.sent')).toEqual([]);
  configure({ rename: false });
  await site.once();
  expect([take(), site.list('outbox')]).toEqual([[SENT], []]);
});

test.each<Server>(['rclone', 'ProFTPD that only takes uploads'])(
  'without renames, a kill in an upload to %s leaves it uncertain, and the next file goes',
  async (name) => {
    const { site, configure, take, killAfter } = await setUp(name);
    configure({ rename: false });
    site.put('send/a', codPayload(7));
    await killAfter(/^sftp write/);
    site.put('send/b', codPayload(8));
    await site.once();
    expect(await site.states('out')).toEqual(['uncertain', 'sent']);
    expect(take().at(-1)).toBe(codBatch(8, { to: 'TG71900' }));
  },
);

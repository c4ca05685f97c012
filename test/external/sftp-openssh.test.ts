import { execFileSync } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { LoginRefused } from '../../src/transport/transport.js';
import { sshKeygen, startOpenSsh } from '../support/openssh.js';
import { startProxy } from '../support/proxy.js';
import { scratch } from '../support/scratch.js';
import { until } from '../support/site.js';
import {
  closing,
  connect,
  content,
  failure,
  fetchFile,
  listNames,
  sha256,
  transportFor,
} from '../transport/support.js';

async function setUp(options = {}) {
  const sshd = await closing(startOpenSsh(scratch(), options));
  const settings = {
    type: 'sftp' as const,
    host: '127.0.0.1',
    port: sshd.port,
    username: sshd.username,
    privateKeyFile: sshd.privateKeyFile,
    hostKey: [sshd.fingerprint],
    inbox: scratch(),
    outbox: scratch(),
    mode: 0o600,
    hiddenPrefix: '.',
    rename: true,
    timeoutSeconds: 60,
    concurrentReads: 64,
  };
  return { sshd, settings };
}

const sftpServer = (options: string) => ({ config: [`ForceCommand internal-sftp ${options}`] });

test('a file goes both ways while the keys change after every megabyte', async () => {
  const { sshd, settings } = await setUp({ config: ['RekeyLimit 1M', 'LogLevel DEBUG1'] });
  const bytes = randomBytes(8_000_000);
  fs.writeFileSync(path.join(settings.inbox, 'a'), bytes);
  const { inbox, outbox } = await connect(settings);
  const [read] = await Promise.all([fetchFile(inbox, 'a'), outbox.put('b', content(bytes))]);
  expect(sha256(read)).toBe(sha256(bytes));
  expect(sha256(fs.readFileSync(path.join(settings.outbox, 'b')))).toBe(sha256(bytes));
  expect(sshd.log().split('SSH2_MSG_NEWKEYS received').length).toBeGreaterThan(3);
});

test('a read resumes across the 4 GiB mark', async () => {
  const { settings } = await setUp();
  const bytes = randomBytes(3_000_000);
  const offset = 2 ** 32 - 1_000_001;
  const descriptor = fs.openSync(path.join(settings.inbox, 'sparse'), 'w');
  fs.writeSync(descriptor, bytes, 0, bytes.length, offset);
  fs.closeSync(descriptor);
  const { inbox } = await connect(settings);
  expect(await inbox.list()).toMatchObject([{ size: offset + bytes.length }]);
  expect(sha256(await fetchFile(inbox, 'sparse', offset))).toBe(sha256(bytes));
});

test('a long link carries more than the 2 MiB window of ssh2 in one round trip', async () => {
  const { sshd, settings } = await setUp();
  const proxy = await closing(startProxy(sshd.port, { roundTripMs: 50 }));
  fs.writeFileSync(path.join(settings.inbox, 'a'), Buffer.alloc(20_000_000));
  const { inbox } = await connect({ ...settings, port: proxy.port });
  // From here on the server hears nothing, so it sends only what its window already allows.
  proxy.afterBytes(400_000, () => proxy.stall());
  void failure(fetchFile(inbox, 'a'));
  await until(() => proxy.bytesDown >= 4_000_000);
  expect(proxy.bytesDown).toBeLessThan(5_000_000);
  proxy.reset();
});

test('whichever key of a server is pinned is found, and asked for first next time', async () => {
  const { sshd, settings } = await setUp({ hostKeyTypes: ['ed25519', 'ecdsa', 'rsa'] });
  const proxy = await closing(startProxy(sshd.port));
  for (const fingerprint of Object.values(sshd.fingerprints)) {
    const transport = transportFor({ ...settings, port: proxy.port, hostKey: [fingerprint] });
    expect((await (await transport.connect()).check())[0]).toContain(fingerprint);
    const before = proxy.connections;
    await transport.connect();
    expect(proxy.connections).toBe(before + 1);
  }
  const { message } = await failure(connect({ ...settings, hostKey: ['SHA256:other'] }));
  for (const fingerprint of Object.values(sshd.fingerprints))
    expect(message).toContain(fingerprint);
});

test('a known_hosts file that ssh-keygen has hashed is read', async () => {
  const { sshd, settings } = await setUp({ hostKeyTypes: ['ed25519', 'ecdsa'] });
  const knownHostsFile = path.join(scratch(), 'known_hosts');
  const [, ecdsa] = fs.readFileSync(sshd.knownHostsFile, 'utf8').split('\n');
  fs.writeFileSync(knownHostsFile, `${ecdsa.replace('*', String(sshd.port))}\n`);
  execFileSync('ssh-keygen', ['-H', '-f', knownHostsFile], { stdio: 'ignore' });
  expect(fs.readFileSync(knownHostsFile, 'utf8')).toMatch(/^\|1\|/);
  const connection = await connect({ ...settings, hostKey: undefined, knownHostsFile });
  expect((await connection.check())[0]).toContain(sshd.fingerprints.ecdsa);
});

test('an encrypted RSA key is refused until the server knows it', async () => {
  const { sshd, settings } = await setUp({ config: ['MaxAuthTries 1'] });
  const [privateKeyFile, passphraseFile] = ['id', 'phrase'].map((name) =>
    path.join(scratch(), name),
  );
  sshKeygen(privateKeyFile, 'rsa', ['-b', '2048', '-N', 'open sesame']);
  fs.writeFileSync(passphraseFile, 'open sesame\n');
  const withKey = { ...settings, privateKeyFile, passphraseFile };
  await expect(connect(withKey)).rejects.toBeInstanceOf(LoginRefused);
  fs.copyFileSync(`${privateKeyFile}.pub`, sshd.authorizedKeysFile);
  expect(await (await connect(withKey)).inbox.list()).toEqual([]);
});

test('links and names that are not UTF-8 are not listed', async () => {
  const { settings } = await setUp();
  fs.writeFileSync(path.join(settings.inbox, 'a'), 'x');
  fs.writeFileSync(Buffer.from(`${settings.inbox}/caf\xe9`, 'latin1'), 'x');
  fs.symlinkSync('a', path.join(settings.inbox, 'link'));
  const transport = transportFor(settings);
  expect(await listNames((await transport.connect()).inbox)).toEqual(['a']);
  expect(transport.notes).toEqual([expect.stringMatching(/^1 file\(s\)/)]);
});

test('the mode holds against the umask, and is not needed where SETSTAT is denied', async () => {
  for (const [denied, mode] of [
    ['', 0o660],
    ['-P setstat,fsetstat', 0o600],
  ] as const) {
    const { settings } = await setUp(sftpServer(`-u 077 ${denied}`));
    await (await connect({ ...settings, mode: 0o660 })).outbox.put('b', content('x'));
    expect(fs.statSync(path.join(settings.outbox, 'b')).mode & 0o777).toBe(mode);
  }
});

test('an upload is synced before it is closed', async () => {
  const log = path.join(scratch(), 'log');
  const { settings } = await setUp({
    config: [`ForceCommand /usr/lib/openssh/sftp-server -e -l VERBOSE 2>${log}`],
  });
  await (await connect(settings)).outbox.put('b', content('x'));
  expect(fs.readFileSync(log, 'utf8')).toMatch(/^fsync ".*\/b"\s+close ".*\/b"/m);
});

test('a read-only server fails the put', async () => {
  const { settings } = await setUp(sftpServer('-R'));
  const { outbox } = await connect(settings);
  await expect(outbox.put('b', content('x'))).rejects.toThrow('Permission denied');
  expect(await outbox.names()).toEqual([]);
});

import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { connect } from 'node:net';
import { userInfo } from 'node:os';
import path from 'node:path';
import { sshKeygen } from './openssh.js';
import { freePort } from './postgres.js';
import { until } from './site.js';

const PROFTPD = '/usr/sbin/proftpd';

/** Starts a private ProFTPD on loopback, for the current user. Remote paths are this machine's own. */
export async function startProftpd(folder: string, config: string[] = []) {
  if (!existsSync(PROFTPD)) throw new Error(`${PROFTPD} is missing: install proftpd-mod-crypto`);
  const { file, ...access } = await prepare(folder);
  const { username, uid, gid } = userInfo();
  const group = execFileSync('id', ['-gn'], { encoding: 'utf8' }).trim();
  writeFileSync(file('keys'), execFileSync('ssh-keygen', ['-e', '-f', file('id.pub')]));
  writeFileSync(file('users'), `${username}:*:${uid}:${gid}::${folder}:/bin/sh\n`, { mode: 0o600 });
  const settings = [
    'LoadModule mod_sftp.c',
    'ServerType standalone',
    'DefaultAddress 127.0.0.1',
    'SocketBindTight on',
    'UseIPv6 off',
    'UseReverseDNS off',
    `Port ${access.port}`,
    `User ${username}`,
    `Group ${group}`,
    `PidFile ${file('pid')}`,
    `ScoreboardFile ${file('scoreboard')}`,
    'DelayEngine off',
    'ControlsEngine off',
    'WtmpLog off',
    'TransferLog none',
    'AuthOrder mod_auth_file.c',
    `AuthUserFile ${file('users')}`,
    'RequireValidShell off',
    'UseFtpUsers off',
    'RootLogin on',
    'SFTPEngine on',
    `SFTPHostKey ${file('host')}`,
    'SFTPAuthMethods publickey',
    `SFTPAuthorizedUserKeys file:${file('keys')}`,
    ...config,
  ];
  writeFileSync(file('proftpd.conf'), settings.join('\n') + '\n');
  const args = ['--nodaemon', '--config', file('proftpd.conf')];
  return { ...access, username, ...(await serve(PROFTPD, args, access.port)) };
}

/** Starts `rclone serve sftp` on loopback, with `root` as its `/`. */
export async function startRclone(folder: string, root: string, flags: string[] = []) {
  const { file, ...access } = await prepare(folder);
  const args = [
    ...['serve', 'sftp', root, '--addr', `127.0.0.1:${access.port}`],
    ...['--key', file('host'), '--authorized-keys', file('id.pub')],
    ...['--config', file('rclone.conf'), '--cache-dir', file('cache'), '--dir-cache-time', '0s'],
    ...flags,
  ];
  return { ...access, username: 'tg50012', ...(await serve('rclone', args, access.port)) };
}

async function prepare(folder: string) {
  mkdirSync(folder, { recursive: true });
  const file = (name: string) => path.join(folder, name);
  const fingerprint = sshKeygen(file('host'), 'ecdsa', ['-m', 'PEM']);
  sshKeygen(file('id'), 'ecdsa');
  return { file, fingerprint, privateKeyFile: file('id'), port: await freePort() };
}

export async function serve(program: string, args: string[], port: number) {
  const server = spawn(program, args, { stdio: ['ignore', 'ignore', 'pipe'] });
  let log = '';
  server.stderr.on('data', (chunk) => (log += chunk));
  await once(server, 'spawn');
  const exited = once(server, 'exit');
  await until(async () => {
    if (server.exitCode !== null) throw new Error(`${program} did not start: ${log}`);
    const socket = connect(port, '127.0.0.1');
    return once(socket, 'connect')
      .catch(() => false)
      .finally(() => socket.destroy());
  }, `${program} to listen`);
  return {
    async close() {
      server.kill();
      await exited;
      server.stderr.destroy();
    },
  };
}

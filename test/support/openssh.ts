import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { type AddressInfo, createServer } from 'node:net';
import { userInfo } from 'node:os';
import path from 'node:path';

const SSHD = '/usr/sbin/sshd';

/** Makes a key pair with ssh-keygen, and returns its fingerprint. */
export function sshKeygen(file: string, type: string, extra: string[] = []): string {
  execFileSync('ssh-keygen', ['-q', '-t', type, '-N', '', '-C', 'test', ...extra, '-f', file]);
  return execFileSync('ssh-keygen', ['-lf', `${file}.pub`], { encoding: 'utf8' }).split(' ')[1];
}

/**
 * Starts a private OpenSSH server on loopback. Its keys and settings live in `folder`, and it lets
 * the current user in with a new key, for SFTP only. Remote paths are this machine's own.
 * OpenSSH refuses a user whose account is locked, as those of system users usually are.
 */
export async function startOpenSsh(
  folder: string,
  { config = [], hostKeyTypes = ['ed25519'] }: { config?: string[]; hostKeyTypes?: string[] } = {},
) {
  if (!existsSync(SSHD)) throw new Error(`${SSHD} is missing: install openssh-server`);
  mkdirSync(folder, { recursive: true });
  // Run as root, sshd wants the empty folder that its service unit would make.
  if (process.getuid() === 0) mkdirSync('/run/sshd', { recursive: true, mode: 0o755 });

  const file = (name: string) => path.join(folder, name);
  const port = await freePort();
  const fingerprints = Object.fromEntries(
    hostKeyTypes.map((type) => [type, sshKeygen(file(`host_${type}`), type)]),
  );
  sshKeygen(file('id'), 'ed25519');
  writeFileSync(file('authorized_keys'), readFileSync(file('id.pub')));
  const knownHosts = hostKeyTypes.map(
    (type) => `[127.0.0.1]:* ${readFileSync(file(`host_${type}.pub`))}`,
  );
  writeFileSync(file('known_hosts'), knownHosts.join(''));
  const settings = [
    ...config, // The first value of a keyword wins.
    `ListenAddress 127.0.0.1:${port}`,
    ...hostKeyTypes.map((type) => `HostKey "${file(`host_${type}`)}"`),
    `AuthorizedKeysFile "${file('authorized_keys')}"`,
    'PidFile none',
    'StrictModes no',
    'PasswordAuthentication no',
    'KbdInteractiveAuthentication no',
    'DisableForwarding yes',
    'Subsystem sftp internal-sftp',
    'ForceCommand internal-sftp',
  ];
  writeFileSync(file('sshd_config'), settings.join('\n') + '\n');

  const sshd = spawn(SSHD, ['-D', '-e', '-f', file('sshd_config')], {
    stdio: ['ignore', 'ignore', 'pipe'],
  });
  const exited = once(sshd, 'exit');
  let log = '';
  await new Promise<void>((resolve, reject) => {
    sshd.stderr.on('data', (chunk) => {
      log += chunk;
      if (log.includes('Server listening')) resolve();
    });
    sshd.on('close', () => reject(new Error(`sshd did not start: ${log}`)));
  });

  return {
    port,
    username: userInfo().username,
    privateKeyFile: file('id'),
    authorizedKeysFile: file('authorized_keys'),
    /** Good for any port, so also through a proxy. */
    knownHostsFile: file('known_hosts'),
    fingerprint: fingerprints[hostKeyTypes[0]],
    fingerprints,
    log: () => log,
    async close() {
      sshd.kill();
      await exited;
      sshd.stderr.destroy();
    },
  };
}

async function freePort(): Promise<number> {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address() as AddressInfo;
  await new Promise((resolve) => server.close(resolve));
  return port;
}

import { createHash, createHmac } from 'node:crypto';
import type { ServerHostKeyAlgorithm } from 'ssh2';
import { matchesGlob } from '../../system/glob.js';
import { readSettingFile } from './credentials.js';
import type { SftpSettings } from './settings.js';

/** Each type of host key, best first, with the signature algorithms that use it. */
const ALGORITHMS = new Map<string, ServerHostKeyAlgorithm[]>([
  ['ssh-ed25519', ['ssh-ed25519']],
  ['ecdsa-sha2-nistp256', ['ecdsa-sha2-nistp256']],
  ['ecdsa-sha2-nistp384', ['ecdsa-sha2-nistp384']],
  ['ecdsa-sha2-nistp521', ['ecdsa-sha2-nistp521']],
  ['ssh-rsa', ['rsa-sha2-512', 'rsa-sha2-256', 'ssh-rsa']],
]);

export interface HostKey {
  readonly type: string;
  /** `SHA256:…`, as `ssh-keygen -l` prints it. */
  readonly fingerprint: string;
}

export interface HostTrust {
  readonly pinned: ReadonlySet<string>;
  readonly revoked: ReadonlySet<string>;
  /** The key types to ask for, likeliest first. */
  readonly types: readonly string[];
}

/** Describes a public key in SSH's wire format, which opens with its type. */
export function describeHostKey(key: Buffer): HostKey {
  const hash = createHash('sha256').update(key).digest('base64').replace(/=+$/, '');
  const type = key.length < 4 ? '' : key.toString('latin1', 4, 4 + key.readUInt32BE(0));
  return { type, fingerprint: `SHA256:${hash}` };
}

export function algorithmsFor(types: readonly string[]): ServerHostKeyAlgorithm[] {
  return types.flatMap((type) => ALGORITHMS.get(type) ?? []);
}

export async function loadHostTrust(
  settings: SftpSettings,
  lastKeyType: string | undefined,
): Promise<HostTrust> {
  const { host, port, hostKey = [] } = settings;
  const name = (port === 22 ? host : `[${host}]:${port}`).toLowerCase();
  const pinned = new Set(hostKey.map((fingerprint) => fingerprint.replace(/=+$/, '')));
  const revoked = new Set<string>();
  const likely = lastKeyType === undefined ? [] : [lastKeyType];

  for (const line of (await readSettingFile(settings, 'knownHostsFile'))?.split('\n') ?? []) {
    const entry = /^\s*(?:(@\S+)\s+)?([^\s#@]\S*)\s+\S+\s+(\S+)/.exec(line);
    const [, marker, hosts, base64] = entry ?? [];
    if (!hosts || !base64 || !namesHost(hosts, name)) continue;
    const key = describeHostKey(Buffer.from(base64, 'base64'));
    if (marker === '@revoked') revoked.add(key.fingerprint);
    if (marker !== undefined) continue; // A certificate authority's key is no host's own.
    pinned.add(key.fingerprint);
    likely.push(key.type);
  }
  const types = [...new Set([...likely, ...ALGORITHMS.keys()])];
  return { pinned, revoked, types: types.filter((type) => ALGORITHMS.has(type)) };
}

/** Whether the first field of a known_hosts line, hashed or a list of patterns, names a host. */
function namesHost(hosts: string, name: string): boolean {
  if (hosts.startsWith('|1|')) {
    const [salt = '', hash] = hosts.slice(3).split('|');
    return createHmac('sha1', Buffer.from(salt, 'base64')).update(name).digest('base64') === hash;
  }
  const fitting = hosts
    .split(',')
    .filter((pattern) => matchesGlob(pattern.replace(/^!/, ''), name));
  return fitting.length > 0 && !fitting.some((pattern) => pattern.startsWith('!'));
}

/** Says why the keys that a server showed were refused, and what to do about it. */
export function untrustedHost(peer: string, shown: readonly HostKey[], trust: HostTrust): Error {
  const revoked = shown.find(({ fingerprint }) => trust.revoked.has(fingerprint));
  const fingerprints = shown.map(({ fingerprint }) => fingerprint);
  const cause = revoked
    ? `the host key of ${peer}, ${revoked.fingerprint}, is revoked in the knownHostsFile`
    : trust.pinned.size === 0
      ? `no host key is pinned for ${peer}`
      : `the host key of ${peer} is not the pinned one (it shows ${fingerprints.join(', ')})`;
  const fix = `confirm the key with the server's operator, then set hostKey: ${fingerprints[0]}`;
  return new Error(`${cause}, so no credentials were sent${revoked ? '' : `; ${fix}`}`);
}

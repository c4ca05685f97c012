import { existsSync, readFileSync } from 'node:fs';
import { isIP } from 'node:net';
import { homedir } from 'node:os';
import path from 'node:path';
import { type ConnectionOptions, checkServerIdentity, createSecureContext } from 'node:tls';
import { type Server, type UrlParameters, choice, parameter } from './postgres-url.js';

const MODES = ['disable', 'allow', 'prefer', 'require', 'verify-ca', 'verify-full'] as const;
const VERSIONS = ['TLSv1', 'TLSv1.1', 'TLSv1.2', 'TLSv1.3'] as const;

type Mode = (typeof MODES)[number];

const STRICT_ADVICE =
  "saigd requires TLS and verifies the certificate and its host name for this URL; name the server's CA " +
  'with sslrootcert=FILE, or add uselibpqcompat=true beside an sslmode to check only what psql would';

export interface TlsPlan {
  /** pg's `ssl` for each way to try, in order. */
  readonly ways: readonly (ConnectionOptions | false)[];
  /** What a site can do about a failure of TLS. */
  readonly advice?: string;
}

/** How to secure a connection to one of a URL's servers. It reads the certificate files afresh. */
export function tlsPlan(url: UrlParameters, { host, address }: Server): TlsPlan {
  const asked = modeOf(url);
  if (asked === 'disable' || address.startsWith('/')) return { ways: [false] };
  const strict = asked !== 'verify-full' && isStrict(url);
  const mode = strict ? 'verify-full' : asked;

  const system = parameter(url, 'sslrootcert') === 'system';
  if (system && mode !== 'verify-full')
    throw new Error('sslrootcert=system needs sslmode=verify-full');
  const ca = system ? undefined : fileOf(url, 'sslrootcert', 'root.crt', mode.startsWith('verify'));
  // Anyone can have a public CA's certificate for some host name.
  if (mode === 'verify-ca' && !ca) throw new Error('sslmode=verify-ca needs sslrootcert=FILE');

  const cert = fileOf(url, 'sslcert', 'postgresql.crt');
  const tls: ConnectionOptions = {
    secureContext: createSecureContext({
      ca,
      crl: ca && fileOf(url, 'sslcrl', 'root.crl'),
      cert,
      key: cert && fileOf(url, 'sslkey', 'postgresql.key', true),
      passphrase: url.get('sslpassword'),
      minVersion: choice(url, 'ssl_min_protocol_version', VERSIONS),
      maxVersion: choice(url, 'ssl_max_protocol_version', VERSIONS),
    }),
    servername: isIP(host) ? undefined : host,
    rejectUnauthorized: mode === 'verify-full' || (ca !== undefined && !isUnverified(url)),
    checkServerIdentity: (_name, certificate) =>
      mode === 'verify-full' ? checkServerIdentity(host, certificate) : undefined,
  };
  if (mode === 'allow') return { ways: [false, tls] };
  if (mode === 'prefer') return { ways: [tls, false] };
  if (ca && !url.has('sslrootcert') && tls.rejectUnauthorized) {
    const file = parameter(url, 'sslrootcert') ?? usualPath('root.crt');
    const advice = `only the CAs in ${file} are trusted; name others with sslrootcert=FILE, or the public ones with sslrootcert=system`;
    return { ways: [tls], advice };
  }
  if (strict) return { ways: [tls], advice: STRICT_ADVICE };
  const lacksCa = mode === 'verify-full' && !ca;
  return { ways: [tls], advice: lacksCa ? 'name a private CA with sslrootcert=FILE' : undefined };
}

/** libpq's `sslmode`, also for the spellings that only the pg library has. */
function modeOf(url: UrlParameters): Mode {
  if (isUnverified(url)) return 'require';
  const ssl = choice(url, 'ssl', ['true', '1', 'false', '0', 'no-verify']);
  if (url.has('sslmode')) return choice(url, 'sslmode', MODES)!;
  if (ssl === 'true' || ssl === '1') return 'require';
  const usual = parameter(url, 'requiressl') === '1' ? 'require' : 'prefer';
  const unnamed = parameter(url, 'sslrootcert') === 'system' ? 'verify-full' : usual;
  const mode = ssl ? 'disable' : (choice(url, 'sslmode', MODES) ?? unnamed);
  // Direct negotiation leaves the server no way to decline TLS.
  const direct = parameter(url, 'sslnegotiation') === 'direct' && !mode.startsWith('verify');
  return direct || (namesFiles(url) && isStrict(url)) ? 'require' : mode;
}

/**
 * Whether the pg library verifies the certificate and its host name for this URL, as it does for
 * most that speak of TLS at all. Sites rely on that, so it stays until they ask for libpq's meaning
 * of an `sslmode` that the URL names.
 */
function isStrict(url: UrlParameters): boolean {
  if (isUnverified(url)) return false;
  if (url.has('sslmode')) return url.get('uselibpqcompat') !== 'true';
  if (namesFiles(url) || url.has('ssl')) return true;
  if (url.get('sslnegotiation') === 'direct') return true;
  return ['prefer', 'require', 'verify-ca'].includes(parameter(url, 'sslmode') ?? '');
}

/** pg's own `no-verify`: TLS, whatever the certificate. */
function isUnverified(url: UrlParameters): boolean {
  if (url.has('sslmode') || namesFiles(url)) return url.get('sslmode') === 'no-verify';
  if (url.has('ssl')) return url.get('ssl') === 'no-verify';
  return url.get('sslnegotiation') !== 'direct' && parameter(url, 'sslmode') === 'no-verify';
}

function namesFiles(url: UrlParameters): boolean {
  return ['sslrootcert', 'sslcert', 'sslkey'].some((key) => url.has(key));
}

/** A file that the URL names must be there. One that a variable names must be if it is `needed`. */
function fileOf(
  url: UrlParameters,
  key: string,
  usual: string,
  needed = false,
): Buffer | undefined {
  const named = parameter(url, key);
  const file = named ?? usualPath(usual);
  if (!url.has(key) && !(named && needed) && !existsSync(file)) return undefined;
  try {
    return readFileSync(file);
  } catch (cause) {
    throw new Error(`cannot read the ${key} file`, { cause });
  }
}

/** Empty for a user with no home folder, as in some containers. */
function usualPath(name: string): string {
  try {
    return path.join(homedir(), '.postgresql', name);
  } catch {
    return '';
  }
}

/** The settings that a URL gives, under libpq's keywords. `host` and `port` may be lists. */
export type UrlParameters = ReadonlyMap<string, string>;

export interface Server {
  /** A name, an address, or the folder of a Unix socket. The certificate must bear it. */
  readonly host: string;
  /** Where to connect. */
  readonly address: string;
  readonly port: number;
}

/** The variable that stands in for each keyword which a URL leaves out. pg reads some more. */
const VARIABLES: Readonly<Record<string, string>> = {
  host: 'PGHOST',
  hostaddr: 'PGHOSTADDR',
  port: 'PGPORT',
  connect_timeout: 'PGCONNECT_TIMEOUT',
  target_session_attrs: 'PGTARGETSESSIONATTRS',
  load_balance_hosts: 'PGLOADBALANCEHOSTS',
  channel_binding: 'PGCHANNELBINDING',
  sslmode: 'PGSSLMODE',
  requiressl: 'PGREQUIRESSL',
  sslnegotiation: 'PGSSLNEGOTIATION',
  sslrootcert: 'PGSSLROOTCERT',
  sslcrl: 'PGSSLCRL',
  sslcert: 'PGSSLCERT',
  sslkey: 'PGSSLKEY',
  ssl_min_protocol_version: 'PGSSLMINPROTOCOLVERSION',
  ssl_max_protocol_version: 'PGSSLMAXPROTOCOLVERSION',
};

/** To pass over one of these would reach another server, or with less care, than psql does. */
const UNSUPPORTED = ['service', 'require_auth', 'requirepeer', 'sslcrldir'];

const PARTS = /^[^:]+:\/\/(?:([^/?]*)@)?([^/?]*)(?:\/([^?]*))?(?:\?(.*))?$/s;
const HOST_AND_PORT = /^(?:\[([^\]]+)\]|([^:[\]]*))(?::(.*))?$/s;

/** Reads a URL as libpq does. No error quotes it, because any part may be a misplaced password. */
export function parseUrl(url: string): UrlParameters {
  const [, login = '', hostList = '', dbname = '', query = ''] = PARTS.exec(url) ?? [];
  const [user = '', ...password] = login.split(':');
  const hosts = hostList.split(',').map((each) => {
    const [found, bracketed, host = '', port = ''] = HOST_AND_PORT.exec(each) ?? [];
    if (found === undefined) throw new Error('the URL has a host that cannot be read');
    return { host: bracketed ?? host, port };
  });
  const pairs = [
    ['user', user],
    ['password', password.join(':')],
    ['host', hosts.map(({ host }) => host).join()],
    ['port', hosts.map(({ port }) => port).join()],
    ['dbname', dbname],
    ...query.split('&').map((pair) => pair.split(/=(.*)/s)),
  ];
  const parameters = new Map<string, string>();
  for (const [key = '', value = ''] of pairs) {
    // libpq takes a plus sign as it is, but in `options` it can only have meant a space.
    const text = key === 'options' ? value.replaceAll('+', ' ') : value;
    if (text !== '') parameters.set(decode(key), decode(text));
  }
  const unsupported = UNSUPPORTED.find((key) => parameters.has(key));
  if (unsupported) throw new Error(`saigd does not support ${unsupported} in a URL`);
  if (parameters.get('gssencmode') === 'require')
    throw new Error('saigd does not support gssencmode=require; use sslmode');
  return parameters;
}

/** From the URL, or else from the environment. */
export function parameter(url: UrlParameters, key: string): string | undefined {
  const variable = VARIABLES[key];
  return url.get(key) ?? ((variable && process.env[variable]) || undefined);
}

/** A parameter that takes one of a few words. */
export function choice<const Word extends string>(
  url: UrlParameters,
  key: string,
  words: readonly Word[],
): Word | undefined {
  const value = parameter(url, key);
  if (value === undefined || words.includes(value as Word)) return value as Word | undefined;
  throw new Error(`${key} must be one of ${words.join(', ')}`);
}

/** In the order in which to try them. */
export function serversOf(url: UrlParameters): Server[] {
  const list = (key: string): string[] => parameter(url, key)?.split(',') ?? [];
  const [hosts, addresses, ports] = [list('host'), list('hostaddr'), list('port')];
  const count = Math.max(hosts.length, addresses.length, 1);
  if (![hosts, addresses].every(({ length }) => length === 0 || length === count))
    throw new Error('host and hostaddr must be lists of the same length');
  if (ports.length > 1 && ports.length !== count)
    throw new Error('give one port for all hosts, or one for each');

  const servers = Array.from({ length: count }, (_, index): Server => {
    const host = hosts[index] || addresses[index] || 'localhost';
    const port = ports[ports.length > 1 ? index : 0] || '5432';
    if (!/^\d+$/.test(port) || Number(port) < 1 || Number(port) > 65_535)
      throw new Error('a port must be a number from 1 to 65535');
    return { host, address: addresses[index] || host, port: Number(port) };
  });
  if (choice(url, 'load_balance_hosts', ['disable', 'random']) !== 'random') return servers;
  return servers
    .map((server) => ({ server, rank: Math.random() }))
    .sort((a, b) => a.rank - b.rank)
    .map(({ server }) => server);
}

/** A `%` that starts no escape stands for itself. */
function decode(text: string): string {
  return text.replace(/(%[0-9a-f]{2})+/gi, (escapes) =>
    Buffer.from(escapes.replaceAll('%', ''), 'hex').toString(),
  );
}

import { execFileSync, spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, renameSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { Client } from 'pg';
import { connectPostgres } from '../../src/system/postgres-connect.js';
import { codBatch } from '../support/batches.js';
import { PostgresSite } from '../support/postgres-site.js';
import {
  POSTGRES_PASSWORD,
  type TestPostgres,
  freePort,
  startPostgres,
} from '../support/postgres.js';
import { COD_ROUTE, until } from '../support/site.js';

// `secure` offers TLS, with a certificate for `localhost` from a private CA. `plain` is a standby without TLS.
let secure: TestPostgres;
let plain: TestPostgres;
let closedPort: number;
const dir = mkdtempSync(path.join(tmpdir(), 'saigd-tls-'));

function certify(name: string, subject: string, ca?: string) {
  const signer = ca ? `-CA ${ca}.crt -CAkey ${ca}.key -addext subjectAltName=DNS:${subject}` : '';
  const key = `-newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -keyout ${name}.key`;
  const args = `req -x509 -days 2 ${key} -out ${name}.crt -subj /CN=${subject} ${signer}`;
  execFileSync('openssl', args.trim().split(' '), { cwd: dir, stdio: 'pipe' });
}

beforeAll(async () => {
  certify('ca', 'test-ca');
  certify('other', 'other-ca');
  certify('server', 'localhost', 'ca');
  certify('client', 'by_certificate', 'ca');
  [secure, plain] = await Promise.all([startPostgres(), startPostgres()]);
  for (const role of ['tls_only', 'plain_only', 'by_certificate', 'by_scram'])
    await secure.query(`create role ${role} login password '${POSTGRES_PASSWORD}'`);
  for (const name of ['ca.crt', 'server.crt', 'server.key'])
    await secure.put(name, readFileSync(path.join(dir, name)));
  await secure.put('postgresql.auto.conf', "ssl = on\nssl_ca_file = 'ca.crt'\n");
  const rules = [
    'host all saigd all password',
    'host all by_scram all scram-sha-256',
    'hostssl all tls_only all password',
    'hostnossl all plain_only all password',
    'hostssl all by_certificate all cert',
  ];
  await secure.put('pg_hba.conf', `${rules.join('\n')}\n`);
  await plain.stop();
  await plain.put('standby.signal', '');
  await Promise.all([secure.restart(), plain.start()]);
  closedPort = await freePort();
});
afterAll(async () => {
  await Promise.all([secure.close(), plain.close()]);
  rmSync(dir, { recursive: true });
});

/** `user@hosts?query`, where `secure`, `by-address`, `plain` and `closed` stand for hosts, and `$` for the certificates' folder. */
function urlOf(form: string) {
  const [, user = 'saigd', hosts, query = ''] = /^(?:(\w+)@)?([^?]*)(?:\?(.*))?$/.exec(form);
  const known = {
    secure: `localhost:${secure.port}`,
    'by-address': `127.0.0.1:${secure.port}`,
    plain: `localhost:${plain.port}`,
    closed: `127.0.0.1:${closedPort}`,
  };
  const list = hosts.split(',').map((host) => known[host]);
  return `postgres://${user}:${POSTGRES_PASSWORD}@${list.join()}/postgres?${query.replaceAll('$', `${dir}/`)}`;
}

const WHERE = `select case when pg_is_in_recovery() then 'standby' when ssl then 'tls' else 'clear' end as seen
  from pg_stat_ssl where pid = pg_backend_pid()`;

function withPsql(url: string, variables = {}) {
  const env = { PATH: process.env.PATH, HOME: dir, ...variables };
  const { status, stdout, error } = spawnSync('psql', ['-XAtw', '-c', WHERE, url], {
    env,
    encoding: 'utf8',
  });
  if (error) throw error;
  return status === 0 ? stdout.trim() : 'fails';
}

async function outcomeOf(connect: () => Promise<Client>, variables = {}) {
  Object.assign(process.env, variables);
  try {
    const client = await connect();
    return (await client.query(WHERE).finally(() => client.end())).rows[0].seen;
  } catch {
    return 'fails';
  } finally {
    for (const name of Object.keys(variables)) delete process.env[name];
  }
}

const connect = (url: string) => connectPostgres(url, { config: {}, deadlineMs: 60_000 });
const withSaigd = (url: string, variables = {}) => outcomeOf(() => connect(url), variables);
const withPg = (url: string, variables = {}) =>
  outcomeOf(() => new Client(url).on('error', () => {}).connect(), variables);

test.each([
  ['secure', 'tls'],
  ['plain', 'standby'],
  ['tls_only@secure', 'tls'],
  ['plain_only@secure', 'clear'],
  ['secure?sslmode=disable', 'clear'],
  ['tls_only@secure?sslmode=disable', 'fails'],
  ['secure?sslmode=verify-full', 'fails'],
  ['secure?sslmode=verify-full&sslrootcert=$ca.crt', 'tls'],
  ['secure?sslmode=verify-full&sslrootcert=$other.crt', 'fails'],
  ['secure?sslmode=verify-full&sslrootcert=$missing.crt', 'fails'],
  ['secure?sslmode=verify-full&sslrootcert=$ca.crt&hostaddr=127.0.0.1', 'tls'],
  ['by-address?sslmode=verify-full&sslrootcert=$ca.crt', 'fails'],
  ['plain?sslmode=verify-full&sslrootcert=$ca.crt', 'fails'],
  ['secure?sslmode=require&sslrootcert=$ca.crt', 'tls'],
  ['secure?sslmode=sometimes', 'fails'],
  ['by_certificate@secure?sslrootcert=$ca.crt&sslcert=$client.crt&sslkey=$client.key', 'tls'],
  ['by_certificate@secure?sslrootcert=$ca.crt', 'fails'],
  ['by_scram@secure?channel_binding=require', 'tls'],
  ['by_scram@secure?channel_binding=require&sslmode=disable', 'fails'],
  ['secure?channel_binding=require', 'fails'],
  ['secure?requiressl=1', 'tls'],
  ['plain?requiressl=1', 'fails'],
  ['closed,secure', 'tls'],
  ['plain,secure', 'standby'],
  ['plain,secure?target_session_attrs=read-write', 'tls'],
  ['plain,secure?target_session_attrs=primary', 'tls'],
  ['secure,plain?target_session_attrs=read-only', 'standby'],
  ['secure,plain?target_session_attrs=standby', 'standby'],
  ['secure,plain?target_session_attrs=prefer-standby', 'standby'],
  ['closed,secure?target_session_attrs=prefer-standby', 'tls'],
  ['closed,plain?target_session_attrs=read-write', 'fails'],
  ['tls_only@plain,secure', 'fails'],
])('%s means what it does to psql: %s', async (form, expected) => {
  const url = urlOf(form);
  expect([withPsql(url), await withSaigd(url)]).toEqual([expected, expected]);
});

test.each([
  [{ PGSSLMODE: 'disable' }, 'clear'],
  [{ PGSSLMODE: 'allow' }, 'clear'],
  [{ PGSSLMODE: 'verify-full', PGSSLROOTCERT: `${dir}/ca.crt` }, 'tls'],
  [{ PGSSLMODE: 'verify-full', PGSSLROOTCERT: `${dir}/other.crt` }, 'fails'],
  [{ PGTARGETSESSIONATTRS: 'standby' }, 'fails'],
])('the variables %j mean what they do to psql', async (variables, expected) => {
  const login = { PGUSER: 'saigd', PGPASSWORD: POSTGRES_PASSWORD, PGDATABASE: 'postgres' };
  const all = { ...login, PGHOST: 'localhost', PGPORT: String(secure.port), ...variables };
  expect([withPsql('postgres://', all), await withSaigd('postgres://', all)]).toEqual([
    expected,
    expected,
  ]);
});

describe('a URL whose certificate the pg library verifies', () => {
  test.each([
    ['secure?sslmode=allow', 'clear'],
    ['tls_only@secure?sslmode=allow', 'tls'],
    ['secure?sslmode=prefer', 'tls'],
    ['plain?sslmode=prefer', 'standby'],
    ['secure?sslmode=require', 'tls'],
    ['plain?sslmode=require', 'fails'],
    ['by-address?sslmode=require&sslrootcert=$ca.crt', 'tls'],
    ['secure?sslmode=require&sslrootcert=$other.crt', 'fails'],
    ['by-address?sslmode=verify-ca&sslrootcert=$ca.crt', 'tls'],
    ['secure?sslmode=verify-ca&sslrootcert=$other.crt', 'fails'],
    ['secure?sslmode=verify-ca', 'fails'],
    ['secure?sslmode=prefer&sslrootcert=$other.crt', 'clear'],
    ['by_certificate@secure?sslmode=require&sslcert=$client.crt&sslkey=$client.key', 'tls'],
  ])('%s is still verified, and with uselibpqcompat is as in psql: %s', async (form, expected) => {
    const url = urlOf(form);
    expect(await withPg(url)).toBe('fails');
    await expect(connect(url)).rejects.toThrow('add uselibpqcompat=true');
    expect([withPsql(url), await withSaigd(`${url}&uselibpqcompat=true`)]).toEqual([
      expected,
      expected,
    ]);
  });

  test.each(['ssl=true', 'sslrootcert=$other.crt', 'sslcert=$client.crt&sslkey=$client.key'])(
    '%s is still verified, also with uselibpqcompat',
    async (query) => {
      for (const url of [urlOf(`secure?${query}`), urlOf(`secure?${query}&uselibpqcompat=true`)])
        expect([await withPg(url), await withSaigd(url)]).toEqual(['fails', 'fails']);
    },
  );

  test('a failure names a file of CAs that the URL does not', async () => {
    process.env.PGSSLROOTCERT = `${dir}/other.crt`;
    const connecting = connect(urlOf('secure?sslmode=verify-full'));
    await expect(connecting.finally(() => delete process.env.PGSSLROOTCERT)).rejects.toThrow(
      `only the CAs in ${dir}/other.crt are trusted`,
    );
  });

  test.each(['prefer', 'require', 'verify-ca'])('so it is with PGSSLMODE=%s', async (PGSSLMODE) => {
    const url = urlOf('secure');
    expect([await withPg(url, { PGSSLMODE }), await withSaigd(url, { PGSSLMODE })]).toEqual([
      'fails',
      'fails',
    ]);
  });
});

test.each([
  ['secure?sslmode=no-verify', 'tls'],
  ['secure?sslmode=no-verify&sslrootcert=$other.crt', 'tls'],
  ['secure?ssl=no-verify', 'tls'],
  ['plain?sslmode=no-verify', 'fails'],
  ['secure?ssl=0', 'clear'],
  ['secure?sslnegotiation=direct', 'fails'],
  ['secure?sslnegotiation=direct&sslrootcert=$ca.crt', 'tls'],
])('%s means what it does to the pg library: %s', async (form, expected) => {
  const url = urlOf(form);
  expect([await withPg(url), await withSaigd(url)]).toEqual([expected, expected]);
});

test('ledger, queue and delivery use TLS, and outlast a missing certificate file', async () => {
  const url = urlOf('secure?sslmode=verify-full&sslrootcert=$ca.crt');
  const site = new PostgresSite(secure, { url });
  const ledger = { type: 'postgres', urlFile: site.path('url'), takeoverSeconds: 6 };
  site.configure(
    { schedule: '* * * * * *', routes: [{ ...COD_ROUTE, deliver: [site.delivery] }] },
    { ledger },
  );
  expect((await site.saigd('check', '--connect')).stdout).toContain('the connection uses TLS');
  site.put('inbox/first', codBatch(2));
  const daemon = site.start();
  await daemon.logged('receipt.sent');
  const sessions = `from pg_stat_activity join pg_stat_ssl using (pid) where application_name like 'saigd%'`;
  expect(await secure.query(`select distinct ssl ${sessions}`)).toEqual([{ ssl: true }]);

  renameSync(path.join(dir, 'ca.crt'), path.join(dir, 'ca.away'));
  await secure.query(`select pg_terminate_backend(pid) ${sessions}`);
  await until(() =>
    daemon.log.some(({ message }) => message.includes('cannot read the sslrootcert file')),
  );
  renameSync(path.join(dir, 'ca.away'), path.join(dir, 'ca.crt'));

  site.put('arriving', codBatch(1));
  renameSync(site.path('arriving'), site.path('inbox/a'));
  await daemon.logged('batch.delivered', 2);
  expect([await site.count(), await daemon.stop()]).toEqual([2, 0]);
});

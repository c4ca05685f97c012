import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import path from 'node:path';
import { GUARD, POSTGRES_PASSWORD, type TestPostgres, USER, freePort } from './postgres.js';

/** pgbouncer on loopback, in front of a server. Each pool mode is a database of that name. */
export async function startPgbouncer(server: TestPostgres, settings = '') {
  const port = await freePort();
  const file = path.join(server.dir, `pgbouncer-${port}.ini`);
  const databases = ['session', 'transaction', 'statement'].map(
    (mode) => `${mode} = host=127.0.0.1 port=${server.port} dbname=postgres pool_mode=${mode}`,
  );
  const ini = [
    '[databases]',
    ...databases,
    '[pgbouncer]',
    'listen_addr = 127.0.0.1',
    `listen_port = ${port}`,
    'unix_socket_dir =',
    'auth_type = scram-sha-256',
    `auth_file = ${file}.users`,
    settings,
  ];
  writeFileSync(file, `${ini.join('\n')}\n`, { mode: 0o644 });
  writeFileSync(`${file}.users`, `"saigd" "${POSTGRES_PASSWORD}"\n`, { mode: 0o644 });

  // On SIGINT pgbouncer would wait for its clients.
  const guard = GUARD.replace('-INT', '-KILL');
  const child = spawn('/bin/sh', ['-c', guard, 'sh', '/usr/sbin/pgbouncer', file], {
    ...USER,
    cwd: server.dir,
    stdio: ['pipe', 'pipe', 'ignore'],
  });
  await new Promise<void>((resolve, reject) => {
    let log = '';
    child.stdout.on('end', () => reject(new Error(`pgbouncer ended:\n${log}`)));
    child.stdout.on('data', (text) => (log += text).includes('process up') && resolve());
  });
  return {
    urlOf: (database: string) => server.urlOf({ database, port }),
    async close() {
      child.stdin.end();
      await once(child, 'close');
    },
  };
}

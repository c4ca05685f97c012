import { writeFileSync } from 'node:fs';
import path from 'node:path';
import { type TestPostgres, startPostgres } from '../support/postgres.js';
import { scratch } from '../support/scratch.js';

/** A PostgreSQL server for the length of a test file, with a schema for each ledger. */
export function useDatabase() {
  let server: TestPostgres;
  let ledgers = 0;
  beforeAll(async () => void (server = await startPostgres()));
  beforeEach(() => server.start());
  afterAll(() => server.close());

  /** The setting that reaches the server by way of a port. */
  function through(port: number) {
    const urlFile = path.join(scratch(), 'url');
    writeFileSync(urlFile, server.urlOf({ port }), { mode: 0o600 });
    return { urlFile };
  }

  return {
    through,
    newLedger: (changes = {}) =>
      ({
        type: 'postgres',
        ...through(server.port),
        schema: `ledger_${++ledgers}`,
        takeoverSeconds: 30,
        ...changes,
      }) as const,
    port: () => server.port,
    query: (text: string) => server.query(text),
    connect: () => server.connect(),
    stop: () => server.stop(),
    start: () => server.start(),
  };
}

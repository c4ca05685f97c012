import { randomBytes } from 'node:crypto';
import { type Kysely, sql } from 'kysely';
import { UsageError } from '../system/errors.js';
import type { Backend } from './backend.js';
import type { Migration } from './migrations/statements.js';
import { toVersion1 } from './migrations/version-1.js';
import { toVersion2 } from './migrations/version-2.js';
import type { Tables } from './tables.js';

/** Migration n takes a ledger from version n - 1 to n. A released one never changes. */
const MIGRATIONS: readonly Migration[] = [toVersion1, toVersion2];

export const LEDGER_VERSION: number = MIGRATIONS.length;

/** Brings a ledger up to date in one transaction, and returns its id. */
export async function migrate(db: Kysely<Tables>, backend: Backend): Promise<string> {
  return db.transaction().execute(async (tx) => {
    await backend.beforeMigrating(tx);
    await sql`create table if not exists ledger (id text not null, version integer not null)`.execute(
      tx,
    );
    const { id, version } =
      (await tx.selectFrom('ledger').selectAll().executeTakeFirst()) ??
      (await tx
        .insertInto('ledger')
        .values({ id: randomBytes(6).toString('hex'), version: 0 })
        .returningAll()
        .executeTakeFirstOrThrow());

    if (version > LEDGER_VERSION) {
      throw new UsageError(
        `the ledger has version ${version}, newer than the ${LEDGER_VERSION} that this saigd knows; upgrade saigd`,
      );
    }
    if (version < LEDGER_VERSION) {
      const upgrade = async (): Promise<void> => {
        for (const migration of MIGRATIONS.slice(version)) await migration(tx, backend.engine);
        await tx.updateTable('ledger').set({ version: LEDGER_VERSION }).execute();
      };
      await (version > 0 && backend.upgrading ? backend.upgrading(tx, upgrade) : upgrade());
    }
    return id;
  });
}

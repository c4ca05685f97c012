import type { Store } from './store.js';
import type { HoldersTable } from './tables.js';

/** Whose file was last given a name of the site's choosing. */
export function holderOf({ db }: Store, file: string): Promise<HoldersTable | undefined> {
  return db.selectFrom('holders').selectAll().where('file', '=', file).executeTakeFirst();
}

export async function setHolder({ db }: Store, holder: HoldersTable): Promise<void> {
  await db
    .insertInto('holders')
    .values(holder)
    .onConflict((conflict) => conflict.column('file').doUpdateSet(holder))
    .execute();
}

import { maskIdentifiers } from '../system/mask.js';
import type { Store } from './store.js';

export interface NewStep {
  readonly mailbox: string;
  readonly batch?: number;
  readonly step: string;
  readonly detail?: string | null;
  readonly actor?: string;
}

export async function addStep({ db, now }: Store, step: NewStep): Promise<void> {
  const detail = step.detail && maskIdentifiers(step.detail);
  const untold = db.selectFrom('channels').select(({ fn }) => fn.countAll<number>().as('channels'));
  await db
    .insertInto('steps')
    .values({ ...step, detail, untold, at: now() })
    .execute();
}

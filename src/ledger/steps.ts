import { maskIdentifiers } from '../system/mask.js';
import type { Store } from './store.js';

/** The mailbox of a step that concerns them all. */
export const ALL_MAILBOXES = '*';

export interface NewStep {
  readonly mailbox: string;
  readonly batch?: number;
  readonly step: string;
  readonly detail?: string | null;
  /** A step that has one is an entry of the audit trail. */
  readonly actor?: string | null;
}

export async function addStep(store: Store, step: NewStep): Promise<void> {
  await addNumberedStep(store, step);
}

/** Resolves to the step's id. */
export async function addNumberedStep({ db, now }: Store, step: NewStep): Promise<number> {
  const detail = step.detail && maskIdentifiers(step.detail);
  const untold = db.selectFrom('channels').select(({ fn }) => fn.countAll<number>().as('channels'));
  const { id } = await db
    .insertInto('steps')
    .values({ ...step, detail, untold, unlogged: step.actor ? 1 : 0, at: now() })
    .returning('id')
    .executeTakeFirstOrThrow();
  return id;
}

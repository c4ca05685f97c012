import type { Insertable } from 'kysely';
import { maskIdentifiers } from '../system/mask.js';
import { prepared } from './prepared.js';
import type { Store } from './store.js';
import type { StepsTable } from './tables.js';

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
export async function addNumberedStep(store: Store, step: NewStep): Promise<number> {
  const detail = step.detail && maskIdentifiers(step.detail);
  const row = { ...step, detail, unlogged: step.actor ? 1 : 0, at: store.now() };
  return (await insertStep(store, row))[0]!.id;
}

const insertStep = prepared((db, step: Insertable<StepsTable>) => {
  const untold = db.selectFrom('channels').select(({ fn }) => fn.countAll<number>().as('channels'));
  return db
    .insertInto('steps')
    .values({ ...step, untold })
    .returning('id');
});

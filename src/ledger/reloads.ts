import { ALL_MAILBOXES, type NewStep, addNumberedStep } from './steps.js';
import { type Store, atomically, lock } from './store.js';
import type { Step } from './tables.js';

/** In place of a host: every daemon answers, and none reloads. */
export const ROLL_CALL = '(roll call)';

export interface ReloadRequest {
  readonly id: number;
  readonly at: number;
  /** The one host whose daemon is meant, or null for all. */
  readonly host: string | null;
}

export interface ReloadAnswer {
  readonly host: string;
  readonly taken: boolean;
  readonly message: string;
}

/** `saigd reload`'s requests and the daemons' answers. Both are steps, so they stay on record. */
export class Reloads {
  constructor(private readonly store: Store) {}

  /** Returns the request's id. */
  request(actor: string | null, host: string | null): Promise<number> {
    return atomically(this.store, async (store) => {
      await lock(store, 'reload'); // A daemon that has seen a later request would pass over this one.
      return add(store, { step: 'reload', actor, detail: host });
    });
  }

  async requestsAfter(id: number): Promise<ReloadRequest[]> {
    const steps = await this.stepsAfter(id, ['reload']);
    return steps.map(({ id, at, detail }) => ({ id, at, host: detail }));
  }

  async answer(request: number, { host, taken, message }: ReloadAnswer): Promise<void> {
    const detail = prefixOf(request) + message;
    await add(this.store, { step: taken ? 'reloaded' : 'not reloaded', actor: host, detail });
  }

  async answersTo(request: number): Promise<ReloadAnswer[]> {
    const prefix = prefixOf(request);
    const steps = await this.stepsAfter(request, ['reloaded', 'not reloaded']);
    return steps.flatMap(({ step, actor, detail }) =>
      detail?.startsWith(prefix)
        ? { host: actor ?? '', taken: step === 'reloaded', message: detail.slice(prefix.length) }
        : [],
    );
  }

  private stepsAfter(id: number, names: string[]): Promise<Step[]> {
    return this.store.db
      .selectFrom('steps')
      .selectAll()
      .where('batch', 'is', null)
      .where('mailbox', '=', ALL_MAILBOXES)
      .where('id', '>', id)
      .where('step', 'in', names)
      .orderBy('id')
      .execute();
  }
}

function add(store: Store, step: Omit<NewStep, 'mailbox'>): Promise<number> {
  return addNumberedStep(store, { ...step, mailbox: ALL_MAILBOXES });
}

function prefixOf(request: number): string {
  return `request ${request}: `;
}

import { hostname } from 'node:os';
import type { Ledger } from '../ledger/ledger.js';
import { ROLL_CALL, type ReloadAnswer } from '../ledger/reloads.js';

/** A busy daemon looks at the ledger many times a second, and need not ask about reloads each time. */
const ASK_MS = 500;

export type Reload = () => Promise<Omit<ReloadAnswer, 'host'>>;

/** The daemon's side of `saigd reload`. */
export class ReloadRequests {
  /** The settings were read after this, so they already answer every earlier request. */
  private readonly startedAt = Math.floor(performance.timeOrigin);
  private last: number | undefined;
  private nextAskAt = 0;

  constructor(private readonly reload: Reload) {}

  async answer({ reloads }: Ledger): Promise<void> {
    if (performance.now() < this.nextAskAt) return;
    this.nextAskAt = performance.now() + ASK_MS;
    const host = hostname();
    const requests = await reloads.requestsAfter(this.last ?? 0);
    const since = this.last === undefined ? this.startedAt : 0;
    for (const request of requests) {
      if (request.at < since) continue;
      if (request.host === ROLL_CALL)
        await reloads.answer(request.id, { host, taken: false, message: 'it is running' });
      else if ((request.host ?? host) === host)
        await reloads.answer(request.id, { host, ...(await this.reload()) });
    }
    this.last = requests.at(-1)?.id ?? this.last ?? 0;
  }
}

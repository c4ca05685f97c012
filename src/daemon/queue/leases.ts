import type { WorkerUtils } from 'graphile-worker';
import type { Pool } from 'pg';

/**
 * Finds the started jobs that no host is running: their host is dead or frozen, or could not
 * report their end. graphile-worker by itself would wait four hours. The clock is the database's.
 */
export class Leases {
  private constructor(
    private readonly pool: Pool,
    private readonly utils: WorkerUtils,
  ) {}

  static async open(pool: Pool, utils: WorkerUtils): Promise<Leases> {
    await pool.query(
      'create table if not exists leases (job bigint primary key, renewed_at timestamptz not null)',
    );
    return new Leases(pool, utils);
  }

  /** Says that this host is running these jobs. Returns those that are no longer its own. */
  async renew(running: readonly string[]): Promise<string[]> {
    const { rows } = await this.pool.query<{ job: string }>(
      `insert into leases select id, now() from jobs where id = any($1) order by id
       on conflict (job) do update set renewed_at = now() returning job`,
      [running],
    );
    return running.filter((id) => !rows.some(({ job }) => job === id));
  }

  /** Starts the clock on jobs whose hosts have not spoken for them yet, and forgets ended ones. */
  async track(): Promise<void> {
    await this.pool.query('delete from leases where job not in (select id from jobs)');
    await this.pool.query(
      `insert into leases select id, now() from jobs where attempts > 0 order by id
       on conflict do nothing`,
    );
  }

  /** Removes the jobs that no host has spoken for in this time, and returns their keys. */
  async expire(seconds: number): Promise<string[]> {
    const { rows } = await this.pool.query<{ id: string; locked_by: string | null }>(
      `select id, locked_by from jobs join leases on job = id
       where renewed_at < now() - make_interval(secs => $1)`,
      [seconds],
    );
    if (rows.length === 0) return [];
    // This unlocks the same workers' live jobs too, but a job has one attempt, so nobody can take
    // them. It is removed and not retried because a host that wakes would delete the retry.
    await this.utils.forceUnlockWorkers(rows.flatMap(({ locked_by }) => locked_by ?? []));
    const removed = await this.utils.completeJobs(rows.map(({ id }) => id));
    return removed.flatMap(({ key }) => key ?? []);
  }
}

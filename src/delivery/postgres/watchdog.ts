import { type DatabaseSession, SILENCE_MS } from './session.js';

/**
 * Has the server end `load`'s transaction if its host freezes in the middle of a COPY. A backend
 * that waits for COPY data heeds none of PostgreSQL's timeouts, and would keep its locks for good.
 * The loop runs on the server, so it does not freeze with the host. It waits on a lock of the
 * transaction's, so it ends when that does.
 */
export async function watch(load: DatabaseSession, watchdog: DatabaseSession): Promise<void> {
  const key = `hashtext('saigd watchdog')`;
  const [backend] = await load.query<{ pid: number }>(
    `select pg_backend_pid() as pid, pg_advisory_xact_lock(${key}, pg_backend_pid())`,
  );
  const { pid } = backend!;
  const loop = `
    set local statement_timeout = 0;
    set local lock_timeout = '2s';
    do $$ begin loop
      begin
        perform pg_advisory_xact_lock_shared(${key}, ${pid});
        return;
      exception when lock_not_available then
        perform pg_stat_clear_snapshot();
        perform pg_terminate_backend(pid) from pg_stat_activity
        where pid = ${pid} and state = 'active' and wait_event = 'ClientRead'
          and query_start < clock_timestamp() - interval '${SILENCE_MS} ms';
      end;
    end loop; end $$`;
  // The load is right without it, so its failure fails nothing.
  watchdog.query(loop, undefined, Infinity).catch(() => {});
}

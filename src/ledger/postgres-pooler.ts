import type { Client, ClientBase } from 'pg';

/** A busy pooler can hand a client the same session again by chance. */
const ROUNDS = 8;

/** By URL: the test of the pooler behind it, while it runs and once it has passed. */
const tests = new Map<string, Promise<void>>();

/**
 * Refuses a pooler that moves clients between the server's sessions. The ledger's schema and time
 * limits are settings of the session, so its statements would run with another client's.
 */
export async function requireOwnSession(
  client: ClientBase,
  url: string,
  connectAgain: () => Promise<Client>,
): Promise<void> {
  // A pooler greets its clients with a process id of its own making.
  if ((await sessionOf(client)) === (client as { processID?: number }).processID) return;
  let test = tests.get(url);
  if (!test) {
    tests.set(url, (test = testPooler(client, connectAgain)));
    test.catch(() => tests.delete(url));
  }
  await test;
}

async function testPooler(client: ClientBase, connectAgain: () => Promise<Client>): Promise<void> {
  const other = await connectAgain();
  try {
    const own = await sessionOf(client);
    for (let round = 0; round < ROUNDS; round++) {
      // Some poolers hand out the session that was freed last, and some the one that has waited longest.
      const kept = (await sessionOf(client)) === own && (await sessionOf(other)) !== own;
      if (kept && (await sessionOf(client)) === own) continue;
      throw new Error(
        "the connection pooler is in transaction or statement mode, which loses the ledger's " +
          'settings and notifications; give this database pool_mode=session, or connect directly',
      );
    }
  } finally {
    other.connection.stream.destroy();
  }
}

async function sessionOf(client: ClientBase): Promise<number | undefined> {
  return (await client.query<{ pid: number }>('select pg_backend_pid() as pid')).rows[0]?.pid;
}

import type { BatchToDeliver, Staging } from '../delivery.js';
import { Copier } from './copier.js';
import { claimMarker, completeMarker } from './marker.js';
import { prepareSchema } from './schema.js';
import { DatabaseSession } from './session.js';
import type { PostgresSettings } from './settings.js';
import { tablesOf } from './tables.js';
import { watch } from './watchdog.js';

/** Loads a batch's records in one transaction, which `seal` commits. */
export async function stagePostgres(
  settings: PostgresSettings,
  toDeliver: BatchToDeliver,
): Promise<Staging> {
  const { ledgerId, batch, name, layout, signal } = toDeliver;
  const { lineNumbers, fields, omit } = settings;
  const tables = tablesOf(layout!, { lineNumbers, fields, omit });
  const outputs = [{ type: settings.type, target: settings.schema }];
  const session = await DatabaseSession.open(settings, signal);
  let watchdog: DatabaseSession | undefined;
  const close = async (): Promise<void> => {
    await session.close();
    await watchdog?.close();
  };

  try {
    await prepareSchema(session, [...tables.values()]);
    const earlier = await session.begin(`the load of ${name}`, () =>
      claimMarker(session, toDeliver),
    );
    if (earlier === undefined) {
      await close();
      return { seal: () => Promise.resolve(outputs), discard: close };
    }
    watchdog = await DatabaseSession.open(settings, signal);
    await watch(session, watchdog);
    for (const table of earlier) await deleteRows(session, table, toDeliver);
  } catch (error) {
    await close();
    throw error;
  }

  const copier = new Copier(session);
  return {
    output: {
      format: 'copy',
      lineNumbers,
      fields,
      omit,
      rowPrefix: `${ledgerId},${batch},`,
      write: (rows, type) => copier.write(tables.get(type!)!, rows),
    },
    async seal() {
      await completeMarker(session, toDeliver, await copier.finish());
      // Should the reply be lost, the marker tells the next try what came of it.
      await session.query('commit');
      await close();
      return outputs;
    },
    discard: close,
  };
}

async function deleteRows(
  session: DatabaseSession,
  name: string,
  { ledgerId, batch }: BatchToDeliver,
): Promise<void> {
  const table = session.qualified(name);
  const dropped = await session.query('select where to_regclass($1) is null', [table]);
  if (dropped.length > 0) return;
  // No deadline suits every size of batch. TCP keep-alive notices a server that is gone.
  const statement = `delete from ${table} where ledger = $1 and batch = $2`;
  await session.query(statement, [ledgerId, batch], Infinity);
}

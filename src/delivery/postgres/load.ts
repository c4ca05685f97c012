import { createHash } from 'node:crypto';
import type { Output } from '../../layout/decoding.js';
import type { Consignment, Staging } from '../delivery.js';
import type { PostgresSettings } from '../settings.js';
import { Copier } from './copier.js';
import { MARKERS, type Marker, claimMarker, completeMarker } from './marker.js';
import { prepareSchema } from './schema.js';
import { Session } from './session.js';
import { tablesOf } from './tables.js';
import { watch } from './watchdog.js';

/** Loads a batch's records in one transaction, which `seal` commits. */
export async function stagePostgres(
  settings: PostgresSettings,
  consignment: Consignment,
): Promise<Staging> {
  const { ledgerId, batch, name, layout, signal } = consignment;
  const tables = tablesOf(layout!);
  const session = await Session.open(settings, signal);
  let watchdog: Session | undefined;
  const close = async (): Promise<void> => {
    await session.close();
    await watchdog?.close();
  };

  let marker: Marker;
  try {
    await prepareSchema(session, [...tables.values()]);
    marker = await session.begin(`the load of ${name}`, () => claimMarker(session, consignment));
    if (marker.isLoaded) await close();
    else {
      watchdog = await Session.open(settings, signal);
      await watch(session, watchdog);
      for (const table of marker.tables) await deleteRows(session, table, consignment);
    }
  } catch (error) {
    await close();
    throw error;
  }

  const hash = createHash('sha256');
  const copier = new Copier(session);
  const output: Output = {
    format: 'copy',
    rowPrefix: `${ledgerId},${batch},`,
    write: (rows, type) => copier.write(tables.get(type!)!, rows),
  };
  return {
    output: marker.isLoaded ? undefined : output,
    copy: (bytes) => Promise.resolve(void hash.update(bytes)),
    async seal() {
      const sha256 = hash.digest('hex');
      if (marker.sha256 !== null && marker.sha256 !== sha256) {
        throw new Error(
          `${settings.schema}.${MARKERS} has other contents under this batch's number, as after a restore of the ledger; see docs/postgres.md`,
        );
      }
      if (!marker.isLoaded) {
        await completeMarker(session, consignment, { ...(await copier.finish()), sha256 });
        // Should the reply be lost, the marker tells the next try what came of it.
        await session.query('commit');
        await close();
      }
      return [{ type: settings.type, target: settings.schema }];
    },
    discard: close,
  };
}

async function deleteRows(
  session: Session,
  name: string,
  { ledgerId, batch }: Consignment,
): Promise<void> {
  const table = session.qualified(name);
  const dropped = await session.query('select where to_regclass($1) is null', [table]);
  if (dropped.length > 0) return;
  // No deadline suits every size of batch. TCP keep-alive notices a server that is gone.
  const statement = `delete from ${table} where ledger = $1 and batch = $2`;
  await session.query(statement, [ledgerId, batch], Infinity);
}

import { prepared } from './prepared.js';
import { type Store, Superseded } from './store.js';
import type { Sighting } from './tables.js';

export interface Turn {
  readonly source: string;
  readonly turn: number;
}

/** The places that files are taken from: inboxes and send folders. */
export class Sources {
  constructor(private readonly store: Store) {}

  /** Ends the turn of whoever took files from this source before. */
  takeTurn(source: string): Promise<Turn> {
    return this.store.db
      .insertInto('turns')
      .values({ source, turn: 1 })
      .onConflict((conflict) =>
        conflict.column('source').doUpdateSet((row) => ({ turn: row('turns.turn', '+', 1) })),
      )
      .returningAll()
      .executeTakeFirstOrThrow();
  }

  /** Throws `Superseded` unless the turn still holds. It then holds until the transaction ends. */
  async holdTurn({ source, turn }: Turn): Promise<void> {
    const held = await lockTurn(this.store, source, turn);
    if (held.length === 0) throw new Superseded(`another host has taken over ${source}`);
  }

  sightings(source: string): Promise<Sighting[]> {
    return this.store.db.selectFrom('sightings').selectAll().where('source', '=', source).execute();
  }

  async addSighting(sighting: Sighting): Promise<void> {
    await this.store.db
      .insertInto('sightings')
      .values(sighting)
      .onConflict((conflict) =>
        conflict.columns(['source', 'version']).doUpdateSet({ addresses: sighting.addresses }),
      )
      .execute();
  }

  async forgetSighting({ source, version }: Sighting): Promise<void> {
    await this.store.db
      .deleteFrom('sightings')
      .where('source', '=', source)
      .where('version', '=', version)
      .execute();
  }
}

const lockTurn = prepared((db, source: string, turn: number) =>
  db
    .updateTable('turns')
    .set({ turn })
    .where('source', '=', source)
    .where('turn', '=', turn)
    .returning('turn'),
);

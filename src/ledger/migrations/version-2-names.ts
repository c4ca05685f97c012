import type { Kysely } from 'kysely';
import type { Tables } from '../tables.js';
import { runStatements } from './statements.js';

/** What deliveries need for names of the site's choosing, and for passing a batch through. */
export function addNames(tx: Kysely<Tables>): Promise<void> {
  return runStatements(
    tx,
    `
    create table counters (key text primary key, last bigint not null);
    create table holders (
      file text primary key, batch bigint not null, generation integer not null, stamp text not null
    );
    alter table deliveries add column seq bigint;
    alter table deliveries add column waiting_since bigint;
    alter table deliveries add column pass_through integer not null default 0`,
  );
}

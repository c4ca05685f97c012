import { sql } from 'kysely';
import { UNFINISHED } from './states.js';

/** For a query on `batches`. A rejected batch may still have rows, which pass it through. */
export const isStillOwed = sql<boolean>`exists (
  select 1 from deliveries own where own.batch = batches.id and own.state in (${sql.join(UNFINISHED)})
)`;

import { type RawBuilder, sql } from 'kysely';
import { UNFINISHED } from './states.js';

// Conditions for a query on `batches`. A rejected batch may still have rows, which pass it through.

export const isStillOwed = hasRow(sql`own.state in (${sql.join(UNFINISHED)})`);
export const isPassedThrough = hasRow(
  sql`own.pass_through = 1 and own.state not in ('withdrawn', 'dropped')`,
);

function hasRow(condition: RawBuilder<unknown>): RawBuilder<boolean> {
  return sql`exists (select 1 from deliveries own where own.batch = batches.id and ${condition})`;
}

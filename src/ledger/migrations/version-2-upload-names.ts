import type { Kysely } from 'kysely';
import type { Tables } from '../tables.js';
import { runStatements } from './statements.js';

/** `saigd send --name` stands in no settings, so the batch keeps it. */
export function addUploadNames(tx: Kysely<Tables>): Promise<void> {
  return runStatements(tx, 'alter table batches add column name_template text');
}

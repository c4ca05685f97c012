import type { Generated } from 'kysely';

/** A row for each time that a host took settings which differed from its last. */
export interface PastSettingsTable {
  id: Generated<number>;
  host: string;
  /** JSON: the settings' keys, with a short hash in place of each value. */
  outline: string;
  /** JSON: each mailbox's routes, with only their classes and `archiveDays`. */
  keeping: string;
}

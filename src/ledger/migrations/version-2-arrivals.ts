import { type Migration, runStatements } from './statements.js';

/** With the direction in the index, arrivals are counted without reading their rows. */
export const indexArrivals: Migration = (tx) =>
  runStatements(
    tx,
    `
    drop index batches_by_class;
    create index batches_by_class on batches (mailbox, message_class, direction, created_at)`,
  );

import { type Migration, SERIAL_KEY, runStatements } from './statements.js';

/** Earlier commands are in the audit trail, but are not logged so long after. */
export const addAudit: Migration = (tx, engine) =>
  runStatements(
    tx,
    `
    alter table steps add column unlogged integer not null default 0;
    create index steps_unlogged on steps (id) where unlogged > 0;
    create index steps_audited on steps (at, id) where actor is not null;

    alter table mailboxes add column password_changed text;
    create table past_settings (
      id ${SERIAL_KEY[engine]},
      host text not null, outline text not null, keeping text not null
    )`,
  );

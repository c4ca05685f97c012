import { type Migration, SERIAL_KEY, runStatements } from './statements.js';

/** No earlier step is marked as untold, so no one is told the site's history. */
export const addNotifications: Migration = (tx, engine) =>
  runStatements(
    tx,
    `
    alter table steps add column untold integer not null default 0;
    create index steps_untold on steps (id) where untold > 0;
    create index steps_rejecting on steps (at) where step in ('rejected', 'refused', 'response.rejections');

    create table conditions (
      job text not null, key text not null, entry text not null, primary key (job, key)
    );
    create table channels (
      id text primary key, name text not null, traits text not null,
      failures integer not null default 0, retry_at bigint not null default 0, reason text,
      loss text, lost_at bigint not null default 0
    );
    create table told (
      channel text not null, key text not null, phase text not null, since bigint not null,
      entry text not null, primary key (channel, key)
    );
    create table notifications (
      id ${SERIAL_KEY[engine]},
      channel text not null, event text not null, entry text,
      count bigint not null, created_at bigint not null
    )`,
  );

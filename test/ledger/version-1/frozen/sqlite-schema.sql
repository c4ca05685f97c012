CREATE TABLE ledger (id text not null, version integer not null);
CREATE TABLE files (
      id integer primary key autoincrement,
      mailbox text not null, origin text not null, name text not null,
      size bigint not null, modified_ms bigint not null, sha256 text not null,
      path text not null, form text not null,
      archived_at bigint not null, released_at bigint,
      condemned integer not null default 0, purged_at bigint
    );
CREATE INDEX files_unreleased on files (mailbox, origin) where released_at is null;
CREATE INDEX files_kept on files (path) where purged_at is null;
CREATE TABLE batches (
      id integer primary key autoincrement,
      direction text not null, state text not null, reason text,
      mailbox text not null, peer text, message_class text, batch_id text not null,
      file bigint references files, source_file bigint references files,
      payload_start bigint not null, payload_bytes bigint not null, sha256 text, fault text,
      layout text, file_id text,
      records bigint, skipped bigint, errors bigint, warnings bigint, findings text, outputs text,
      duplicate_of bigint, receipt_for bigint, receipt_status text, receipt_within_ms bigint,
      temporary_name text,
      generation integer not null default 0, attempt integer not null default 0,
      failures integer not null default 0, crashes integer not null default 0,
      due_at bigint not null, created_at bigint not null, changed_at bigint not null
    );
CREATE INDEX batches_by_state on batches (state, id);
CREATE INDEX batches_by_class on batches (mailbox, message_class, created_at);
CREATE INDEX batches_by_payload on batches (sha256, batch_id) where sha256 is not null;
CREATE INDEX batches_by_file on batches (file) where file is not null;
CREATE INDEX batches_by_source_file on batches (source_file) where source_file is not null;
CREATE INDEX batches_by_receipt_for on batches (receipt_for) where receipt_for is not null;
CREATE INDEX batches_unanswered on batches (mailbox, file_id)
      where direction = 'out' and receipt_status is null;
CREATE INDEX batches_awaited on batches (state, receipt_within_ms)
      where receipt_within_ms is not null;
CREATE TABLE steps (
      id integer primary key autoincrement,
      at bigint not null, mailbox text not null, batch bigint,
      step text not null, detail text, actor text
    );
CREATE INDEX steps_by_batch on steps (batch) where batch is not null;
CREATE INDEX steps_by_mailbox on steps (mailbox, id) where batch is null;
CREATE TABLE mailboxes (
      id text primary key,
      paused integer not null default 0, poll_requested integer not null default 0,
      quiet_until bigint not null default 0, refused_credentials text,
      last_poll_at bigint, last_good_poll_at bigint, poll_failure text,
      waiting integer not null default 0
    );
CREATE TABLE sightings (
      source text not null, version text not null, seen_at bigint not null, addresses text,
      primary key (source, version)
    );
CREATE TABLE turns (source text primary key, turn bigint not null);
CREATE TABLE notices (key text primary key, at bigint not null);

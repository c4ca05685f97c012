-- A ledger as version 1 wrote it. Later migrations are tested from here, so it never changes.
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
INSERT INTO ledger VALUES ('0123456789ab', 1);
INSERT INTO files VALUES (1, 'TG50012', 'inbox', 'one.dat', 19000000000, 1772323200000, 'ff', '2026-03-01/ff', 'plain', 1772323200000, 1772323200000, 0, null);
INSERT INTO files VALUES (2, 'TG50012', 'command', 'two.dat', 386, 1772323200000, 'ee', '2026-03-01/ee', 'plain', 1772323200000, 1772323200000, 0, null);
INSERT INTO batches VALUES (1, 'in', 'delivered', null, 'TG50012', 'TG50012', 'CODSNDIN', '', 1, null, 93, 200, 'aa', null, 'cod/send', '00000001', 3, 0, 0, 0, '[]', '[{"type":"ndjson","target":"/srv/cod/CODSNDIN-1.ndjson"}]', null, null, 'P', null, null, 0, 0, 0, 0, 1772323200000, 1772323200000, 1772323200000);
INSERT INTO batches VALUES (2, 'in', 'duplicate', 'the same as batch 1', 'TG50012', 'TG50012', 'CODSNDIN', '', 1, null, 93, 200, 'aa', null, null, null, null, null, null, null, null, null, 1, null, null, null, null, 0, 0, 0, 0, 1772323200000, 1772323200000, 1772323200000);
INSERT INTO batches VALUES (3, 'in', 'held', 'no route takes class UNROUTED', 'TG50012', 'TG50012', 'UNROUTED', '', 1, null, 93, 200, 'bb', null, null, null, null, null, null, null, null, null, null, null, null, null, null, 0, 0, 0, 0, 1772323200000, 1772323200000, 1772323200000);
INSERT INTO batches VALUES (4, 'out', 'queued', null, 'TG50012', 'TG71900', 'CODRCTOP', '', null, null, 0, 0, null, null, 'cod/receipt', '00000001', null, null, null, null, null, null, null, 1, 'P', null, null, 0, 0, 0, 0, 1772323200000, 1772323200000, 1772323200000);
INSERT INTO batches VALUES (5, 'out', 'sent', null, 'TG50012', 'TG71900', 'CODSNDIN', '', 2, 2, 93, 200, 'cc', null, null, '00000042', null, null, null, null, null, null, null, null, null, 86400000, null, 0, 0, 0, 0, 1772323200000, 1772323200000, 1772323200000);
INSERT INTO steps VALUES (1, 1772323200000, 'TG50012', 1, 'received', null, null);
INSERT INTO steps VALUES (2, 1772323200000, 'TG50012', 1, 'delivering', null, null);
INSERT INTO steps VALUES (3, 1772323200000, 'TG50012', 1, 'delivered', null, null);
INSERT INTO steps VALUES (4, 1772323200000, 'TG50012', 2, 'duplicate', 'the same as batch 1', null);
INSERT INTO steps VALUES (5, 1772323200000, 'TG50012', 3, 'held', 'no route takes class UNROUTED', null);
INSERT INTO steps VALUES (6, 1772323200000, 'TG50012', 4, 'queued', null, null);
INSERT INTO steps VALUES (7, 1772323200000, 'TG50012', 5, 'sent', null, null);
INSERT INTO steps VALUES (8, 1772323200000, 'TG50012', null, 'pause', null, 'TESTNAME');
INSERT INTO mailboxes VALUES ('TG50012', 1, 0, 0, null, 1772323200000, 1772323200000, null, 1);
INSERT INTO sightings VALUES ('TG50012 inbox', 'dd', 1772323200000, null);
INSERT INTO turns VALUES ('adding in TG50012', 0);
INSERT INTO turns VALUES ('TG50012 inbox', 1);
INSERT INTO notices VALUES ('overdue 5 0', 1772323200000);

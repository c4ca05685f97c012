insert into ledger (id, version) values ('61cf904f15c2', 1);
insert into files (id, mailbox, origin, name, size, modified_ms, sha256, path, form, archived_at, released_at, condemned) values (1, 'TG50012', 'inbox', 'a', 450, 1797748729578, '9af54dd4133aa92dfc66bd29050bace4023f1a398865d7e81b28a1225c2a2e95', '2026-12-20/9af54dd4133aa92dfc66bd29050bace4023f1a398865d7e81b28a1225c2a2e95', 'plain', 1797748731116, 1797748731123, 0);
insert into batches (id, direction, state, mailbox, peer, message_class, batch_id, file, payload_start, payload_bytes, sha256, layout, file_id, records, skipped, errors, warnings, outputs, generation, attempt, failures, crashes, due_at, created_at, changed_at) values (1, 'in', 'delivering', 'TG50012', 'TG50012', 'CODSNDIN', '', 1, 93, 264, '8a6058ae94fbf831524d61bdef21c973e12a0bea878823f76f3c910801a696b1', 'cod/send', '00000007', 3, 0, 0, 0, '[{"type":"postgres","target":"loads"},{"type":"ndjson","target":"{site}/out/CODSNDIN-1.ndjson","temporary":"{site}/out/.saigd-61cf904f15c2-1-1.ndjson.tmp"},{"type":"csv","target":"{site}/out/CODSNDIN-1.header.csv","temporary":"{site}/out/.saigd-61cf904f15c2-1-1.header.csv.tmp"},{"type":"csv","target":"{site}/out/CODSNDIN-1.THD.csv","temporary":"{site}/out/.saigd-61cf904f15c2-1-1.THD.csv.tmp"},{"type":"csv","target":"{site}/out/CODSNDIN-1.ZZZ.csv","temporary":"{site}/out/.saigd-61cf904f15c2-1-1.ZZZ.csv.tmp"}]', 0, 1, 0, 1, 1797748731118, 1797748731118, 1797748731698);
insert into steps (id, at, mailbox, batch, step) values (1, 1797748731118, 'TG50012', 1, 'received');
insert into steps (id, at, mailbox, batch, step) values (2, 1797748731699, 'TG50012', 1, 'delivering');
insert into mailboxes (id, paused, poll_requested, quiet_until, last_poll_at, last_good_poll_at, waiting) values ('TG50012', 0, 0, 0, 1797748731125, 1797748731125, 0);
insert into turns (source, turn) values ('TG50012 inbox', 1);
insert into turns (source, turn) values ('adding in TG50012', 0);
insert into turns (source, turn) values ('TG50012 {site}/send', 1);
CREATE TRIGGER retired_files_insert
        before insert on files begin select raise(abort, 'this ledger is moved to PostgreSQL, or `saigd migrate-ledger` must run again'); end;
CREATE TRIGGER retired_files_update
        before update on files begin select raise(abort, 'this ledger is moved to PostgreSQL, or `saigd migrate-ledger` must run again'); end;
CREATE TRIGGER retired_files_delete
        before delete on files begin select raise(abort, 'this ledger is moved to PostgreSQL, or `saigd migrate-ledger` must run again'); end;
CREATE TRIGGER retired_batches_insert
        before insert on batches begin select raise(abort, 'this ledger is moved to PostgreSQL, or `saigd migrate-ledger` must run again'); end;
CREATE TRIGGER retired_batches_update
        before update on batches begin select raise(abort, 'this ledger is moved to PostgreSQL, or `saigd migrate-ledger` must run again'); end;
CREATE TRIGGER retired_batches_delete
        before delete on batches begin select raise(abort, 'this ledger is moved to PostgreSQL, or `saigd migrate-ledger` must run again'); end;
CREATE TRIGGER retired_steps_insert
        before insert on steps begin select raise(abort, 'this ledger is moved to PostgreSQL, or `saigd migrate-ledger` must run again'); end;
CREATE TRIGGER retired_steps_update
        before update on steps begin select raise(abort, 'this ledger is moved to PostgreSQL, or `saigd migrate-ledger` must run again'); end;
CREATE TRIGGER retired_steps_delete
        before delete on steps begin select raise(abort, 'this ledger is moved to PostgreSQL, or `saigd migrate-ledger` must run again'); end;
CREATE TRIGGER retired_mailboxes_insert
        before insert on mailboxes begin select raise(abort, 'this ledger is moved to PostgreSQL, or `saigd migrate-ledger` must run again'); end;
CREATE TRIGGER retired_mailboxes_update
        before update on mailboxes begin select raise(abort, 'this ledger is moved to PostgreSQL, or `saigd migrate-ledger` must run again'); end;
CREATE TRIGGER retired_mailboxes_delete
        before delete on mailboxes begin select raise(abort, 'this ledger is moved to PostgreSQL, or `saigd migrate-ledger` must run again'); end;
CREATE TRIGGER retired_sightings_insert
        before insert on sightings begin select raise(abort, 'this ledger is moved to PostgreSQL, or `saigd migrate-ledger` must run again'); end;
CREATE TRIGGER retired_sightings_update
        before update on sightings begin select raise(abort, 'this ledger is moved to PostgreSQL, or `saigd migrate-ledger` must run again'); end;
CREATE TRIGGER retired_sightings_delete
        before delete on sightings begin select raise(abort, 'this ledger is moved to PostgreSQL, or `saigd migrate-ledger` must run again'); end;
CREATE TRIGGER retired_turns_insert
        before insert on turns begin select raise(abort, 'this ledger is moved to PostgreSQL, or `saigd migrate-ledger` must run again'); end;
CREATE TRIGGER retired_turns_update
        before update on turns begin select raise(abort, 'this ledger is moved to PostgreSQL, or `saigd migrate-ledger` must run again'); end;
CREATE TRIGGER retired_turns_delete
        before delete on turns begin select raise(abort, 'this ledger is moved to PostgreSQL, or `saigd migrate-ledger` must run again'); end;
CREATE TRIGGER retired_notices_insert
        before insert on notices begin select raise(abort, 'this ledger is moved to PostgreSQL, or `saigd migrate-ledger` must run again'); end;
CREATE TRIGGER retired_notices_update
        before update on notices begin select raise(abort, 'this ledger is moved to PostgreSQL, or `saigd migrate-ledger` must run again'); end;
CREATE TRIGGER retired_notices_delete
        before delete on notices begin select raise(abort, 'this ledger is moved to PostgreSQL, or `saigd migrate-ledger` must run again'); end;

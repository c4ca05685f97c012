insert into ledger (id, version) values ('e50dbe2aa3bb', 1);
insert into files (id, mailbox, origin, name, size, modified_ms, sha256, path, form, archived_at, released_at, condemned) values (1, 'TG50012', 'inbox', 'a', 450, 1797748162534, '9af54dd4133aa92dfc66bd29050bace4023f1a398865d7e81b28a1225c2a2e95', '2026-12-20/9af54dd4133aa92dfc66bd29050bace4023f1a398865d7e81b28a1225c2a2e95', 'plain', 1797748164123, 1797748164156, 0);
insert into batches (id, direction, state, mailbox, peer, message_class, batch_id, file, payload_start, payload_bytes, sha256, generation, attempt, failures, crashes, due_at, created_at, changed_at) values (1, 'in', 'received', 'TG50012', 'TG50012', 'CODSNDIN', '', 1, 93, 264, '8a6058ae94fbf831524d61bdef21c973e12a0bea878823f76f3c910801a696b1', 0, 1, 0, 1, 1797748164130, 1797748164130, 1797748164130);
insert into steps (id, at, mailbox, batch, step) values (1, 1797748164131, 'TG50012', 1, 'received');
insert into mailboxes (id, paused, poll_requested, quiet_until, last_poll_at, last_good_poll_at, waiting) values ('TG50012', 0, 0, 0, 1797748164352, 1797748164352, 0);
insert into turns (source, turn) values ('TG50012 inbox', 1);
insert into turns (source, turn) values ('TG50012 {site}/send', 1);
insert into turns (source, turn) values ('adding in TG50012', 0);

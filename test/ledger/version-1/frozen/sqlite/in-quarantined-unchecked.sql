insert into ledger (id, version) values ('dd6d290f34c0', 1);
insert into files (id, mailbox, origin, name, size, modified_ms, sha256, path, form, archived_at, released_at, condemned) values (1, 'TG50012', 'inbox', 'a', 450, 1797748181954, '9af54dd4133aa92dfc66bd29050bace4023f1a398865d7e81b28a1225c2a2e95', '2026-12-20/9af54dd4133aa92dfc66bd29050bace4023f1a398865d7e81b28a1225c2a2e95', 'plain', 1797748185199, 1797748185215, 0);
insert into batches (id, direction, state, reason, mailbox, peer, message_class, batch_id, file, payload_start, payload_bytes, sha256, generation, attempt, failures, crashes, due_at, created_at, changed_at) values (1, 'in', 'quarantined', 'saigd died 5 times in a row while working on it', 'TG50012', 'TG50012', 'CODSNDIN', '', 1, 93, 264, '8a6058ae94fbf831524d61bdef21c973e12a0bea878823f76f3c910801a696b1', 0, 6, 0, 0, 1797748185205, 1797748185205, 1797748209845);
insert into steps (id, at, mailbox, batch, step) values (1, 1797748185206, 'TG50012', 1, 'received');
insert into steps (id, at, mailbox, batch, step, detail) values (2, 1797748209846, 'TG50012', 1, 'quarantined', 'saigd died 5 times in a row while working on it');
insert into mailboxes (id, paused, poll_requested, quiet_until, last_poll_at, last_good_poll_at, waiting) values ('TG50012', 0, 0, 0, 1797748209814, 1797748209814, 0);
insert into turns (source, turn) values ('TG50012 inbox', 6);
insert into turns (source, turn) values ('TG50012 {site}/send', 6);
insert into turns (source, turn) values ('adding in TG50012', 0);

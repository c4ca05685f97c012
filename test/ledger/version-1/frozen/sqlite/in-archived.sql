insert into ledger (id, version) values ('0d0b29f891e3', 1);
insert into files (id, mailbox, origin, name, size, modified_ms, sha256, path, form, archived_at, condemned) values (1, 'TG50012', 'inbox', 'a', 193, 1797748162562, '4599b4770984eb7348da75b4b7396eb8128a823df5fc8739b17c1455afdbf4ca', '2026-12-20/4599b4770984eb7348da75b4b7396eb8128a823df5fc8739b17c1455afdbf4ca', 'plain', 1797748164014, 0);
insert into batches (id, direction, state, mailbox, peer, message_class, batch_id, file, payload_start, payload_bytes, sha256, generation, attempt, failures, crashes, due_at, created_at, changed_at) values (1, 'in', 'received', 'TG50012', 'TG50012', 'NOTESFOR', '', 1, 93, 7, '037279912cb60d7be67228853b057cc642443b4ce29b8a5a5bfbb68234b0b962', 0, 0, 0, 0, 1797748164031, 1797748164031, 1797748164031);
insert into steps (id, at, mailbox, batch, step) values (1, 1797748164032, 'TG50012', 1, 'received');
insert into turns (source, turn) values ('TG50012 inbox', 1);
insert into turns (source, turn) values ('TG50012 {site}/send', 1);
insert into turns (source, turn) values ('adding in TG50012', 0);

import { gzipSync } from 'node:zlib';
import { AuditedSite } from '../support/audited-site.js';
import { codPayload, envelope } from '../support/batches.js';
import { parseLines } from '../support/saigd.js';
import { TestSite } from '../support/site.js';

const NAMES = `
title: Names
records:
  - type: name
    length: 13
    fields:
      - { name: name, at: 1, length: 6, personal: true }
      - { name: number, at: 7, length: 7, type: integer }
`;

test.each([
  ['Latin-1', 'ÑÉÑÉÑÉ', 'latin1'],
  ['UTF-8 padded by characters', 'ÑÉÑÉÑÉ', 'utf8'],
  ['UTF-8 padded by bytes', 'ÑÉÑ', 'utf8'],
  ['UTF-16', 'ÑÉÑÉÑÉ', 'utf16le'],
] as const)(
  'accents in %s shift no field, also across the edge of a chunk',
  async (_, name, encoding) => {
    const routes = [
      { class: 'CODSNDIN', layout: 'names', deliver: [{ type: 'ndjson', dir: 'out' }] },
    ];
    const site = new TestSite({ routes }, { layoutDirs: ['layouts'] });
    site.put('layouts/names.yaml', NAMES);
    const count = 80_000;
    const line = (number: number) => `${name}${String(number).padStart(7, '0')}\n`;
    // Blank rows in front put the payload's first 1 MiB edge one byte into a line.
    const blanks = '\n'.repeat((2 ** 20 - 1) % Buffer.byteLength(line(0), encoding));
    const lines = Array.from({ length: count }, (_, number) => line(number));
    const mark = encoding === 'utf16le' ? '\ufeff' : '';
    site.put('inbox/a', Buffer.from(mark + envelope(blanks + lines.join('')), encoding));
    await site.once();

    const records = parseLines(site.read('out/CODSNDIN-1.ndjson'));
    expect(records.length).toBe(count);
    expect(records.filter((record, i) => record.name !== name || record.number !== i)).toEqual([]);
  },
);

const FORMS = [
  ['gzip', (text: string) => gzipSync(text)],
  ['UTF-16', (text: string) => Buffer.from(`\ufeff${text}`, 'utf16le')],
] as const;

test.each(FORMS)('each batch of a file in %s gets its own bytes', async (_, write) => {
  const site = await AuditedSite.open('directory', { outputs: ['raw', 'ndjson'] });
  const batches = Array.from({ length: 20 }, (_, i) =>
    site.expectBatch(i % 7 ? 'P' : 'R', i % 5 ? 3 : 3000),
  );
  site.put('inbox/a', write(batches.join('')));
  await site.recover();
  site.audit();
});

test.each(FORMS)('a wrapped file in %s is sent as plain text', async (_, write) => {
  const site = new TestSite({ send: [{ dir: 'send', to: 'TG71900', class: 'CODSNDIN' }] });
  const wrapped = envelope(codPayload(1), { to: 'TG71900' });
  site.put('send/a', write(wrapped));
  await site.once();
  expect(site.read('outbox/CODSNDIN-1.dat')).toBe(wrapped);
});

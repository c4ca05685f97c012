import { writeFileSync } from 'node:fs';
import path from 'node:path';
import { text } from 'node:stream/consumers';
import { decode, sample } from '../../src/index.js';
import { saigd } from '../support/saigd.js';
import { scratch } from '../support/scratch.js';
import { wrapped } from './refunds.js';

const EDITIONS = `
records:
  - { type: top, role: header, optional: true, length: 1, match: { at: 1, is: T },
      fields: [{ name: kind, at: 1, length: 1 }] }
  - { type: new, length: 2, match: { at: 1, is: N },
      fields: [{ name: kind, at: 1, length: 1 }, { name: fresh, at: 2, length: 1 }] }
  - { type: old, length: 2, match: { at: 1, is: O },
      fields: [{ name: kind, at: 1, length: 1 }, { name: stale, at: 2, length: 1 }] }
`;
const folder = scratch();
writeFileSync(path.join(folder, 'editions.yaml'), EDITIONS);

async function toCsv(file, record?) {
  const options = { layout: 'editions', layoutDirs: [folder], format: 'csv' as const, record };
  let csv = '';
  try {
    for await (const chunk of decode(file, options)) csv += chunk;
    return { csv };
  } catch (error) {
    return { csv, error: error.message };
  }
}

test.each([
  ['the new edition', 'T\nN1\nN2\n', 'kind,fresh\nN,1\nN,2\n'],
  ['the old edition', 'O1\n', 'kind,stale\nO,1\n'],
  [
    'several batches',
    wrapped('T\n') + wrapped('O1\n') + wrapped('T\nO2\n'),
    'kind,stale\nO,1\nO,2\n',
  ],
  ['many blocks', 'O1\n'.repeat(400_000), `kind,stale\n${'O,1\n'.repeat(400_000)}`],
])('CSV has the one type of detail that a file holds: %s', async (_, file, csv) => {
  expect(await toCsv(file)).toEqual({ csv });
});

test('a file with details of two types is refused, and the choice is named', async () => {
  const error = expect.stringMatching(
    /has both old and new; .* with the `record` option: new, old$/,
  );
  expect(await toCsv('O1\nN1\n')).toEqual({ csv: '', error });
  expect(await toCsv(wrapped('O1\n') + wrapped('N1\n'))).toMatchObject({ error });
  expect(await toCsv('O1\nN1\n', 'new')).toEqual({ csv: 'kind,fresh\nN,1\n' });
});

test('the command names its flag for that choice', async () => {
  const args = ['decode', '-', '--layout', 'editions', '--layout-dir', folder, '--format', 'csv'];
  const { stderr } = await saigd(args, { input: 'O1\nN1\n' });
  expect(stderr).toContain('with --record: new, old');
});

test('a table with no records has its header row, once', async () => {
  expect(await toCsv('T\n', 'new')).toEqual({ csv: 'kind,fresh\n' });
  expect(await toCsv(wrapped('T\n') + wrapped('N1\n'), 'new')).toEqual({
    csv: 'kind,fresh\nN,1\n',
  });
});

test('a 2026-27 ISIR file of one edition needs no choice of type', async () => {
  const isirs = sample('isir/2026-27', { records: 1 });
  const csv = await text(decode(isirs, { fileName: 'idsa27op.dat', format: 'csv' }));
  expect(csv).toMatch(/^year_indicator,fafsa_uuid,.*\n7,.*\n$/);
});

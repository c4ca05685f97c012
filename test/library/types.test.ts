import { spawnSync } from 'node:child_process';
import { mkdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { scratch } from '../support/scratch.js';

const ROOT = path.join(__dirname, '..', '..');

const USES = `
import { createReadStream } from 'node:fs';
import { type DataRecord, type Records, type Source, decode, encode } from 'saigd';

interface Loan { ssn: string; disbursements: Disbursement[]; note?: string }
interface Disbursement { amount: string | null }
declare const either: Records | Source;
const options = { layout: 'any' };

decode('') satisfies AsyncGenerator<DataRecord>;
decode<Loan>('') satisfies AsyncGenerator<Loan>;
decode('', { format: 'csv' }) satisfies AsyncGenerator<Buffer>;
// @ts-expect-error A loan has no such field.
for await (const loan of decode<Loan>('')) loan.name;
// @ts-expect-error Bytes are not loans.
decode<Loan>('', { format: 'csv' });

encode(decode<Loan>(''), options) satisfies AsyncGenerator<Buffer>;
encode(decode(''), options);
encode([{ ssn: '900120034' }, { _record: 'T', count: 1 }], options);
encode(createReadStream(''), { ...options, format: 'csv' });
encode(either, options);
// @ts-expect-error A date is given as text.
encode([{ paid: new Date() }], options);
// @ts-expect-error One record is not a list of them.
encode({ ssn: '900120034' }, options);
`;

test("a strict compiler takes the manual's example and right uses, and refuses wrong ones", () => {
  const cwd = scratch();
  const modules = path.join(ROOT, 'node_modules');
  mkdirSync(path.join(cwd, 'node_modules'));
  symlinkSync(ROOT, path.join(cwd, 'node_modules', 'saigd'));
  symlinkSync(path.join(modules, '@types'), path.join(cwd, 'node_modules', '@types'));
  const manual = readFileSync(path.join(ROOT, 'docs', 'library.md'), 'utf8');
  writeFileSync(path.join(cwd, 'manual.mts'), /```ts\n(.*?)```/s.exec(manual)[1]);
  writeFileSync(path.join(cwd, 'uses.mts'), USES);

  const tsc = path.join(modules, 'typescript', 'bin', 'tsc');
  const flags = '--noEmit --strict --skipLibCheck --module node16 --target es2023 --types node';
  const args = [tsc, ...flags.split(' '), 'manual.mts', 'uses.mts'];
  const { status, stdout } = spawnSync(process.execPath, args, { cwd, encoding: 'utf8' });
  expect({ status, stdout }).toEqual({ status: 0, stdout: '' });
});

import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { codBatch, codPayload } from '../support/batches.js';
import { EncryptedSite } from '../support/encrypted-site.js';
import { saigd } from '../support/saigd.js';

const run = (program: string, args: string[], input?: Buffer) =>
  execFileSync(program, args, { input, maxBuffer: Infinity, stdio: 'pipe' });
const sha256 = (content) => createHash('sha256').update(content).digest('hex');

test("age opens each of saigd's files, and saigd each of age's", async () => {
  const site = new EncryptedSite({ incompleteAfterSeconds: 0 });
  const [ours, theirs] = [site.path('ours.key'), site.path('theirs.key')];
  await saigd(['keygen', ours]);
  run('age-keygen', ['-o', theirs]);
  const publicKey = String(run('age-keygen', ['-y', theirs])).trim();
  site.encryptTo({ file: ours }, { recipients: [publicKey] });

  const sizes = [0, 1, 65_535, 65_536, 65_537, 2 * 65_536, 16 * 65_536, 48 * 65_536 + 1];
  const contents = [codBatch(1, { details: 2000 }), ...sizes.map((size) => 'x'.repeat(size))];
  site.put('inbox/first', contents[0]);
  await site.once();
  contents.slice(1).forEach((content, index) => site.put(`inbox/${index}`, content));
  await site.once();

  const files = site.archived();
  expect(files.map((file) => path.basename(file)).sort()).toEqual(contents.map(sha256).sort());
  for (const file of files) {
    const plain = run('age', ['-d', '-i', ours, file]);
    expect(sha256(plain)).toBe(path.basename(file));
    expect(run('age', ['-d', '-i', theirs, file]).equals(plain)).toBe(true);
    writeFileSync(file, run('age', ['-r', publicKey], plain));
  }

  site.encryptTo({ file: theirs });
  expect((await site.saigd('verify')).stdout).toBe('9 files checked, 0 missing or damaged\n');
  expect((await site.saigd('get', '1')).stdout).toBe(codPayload(1, { details: 2000 }));
  expect((await site.saigd('rekey')).stdout).toContain('9 files converted');
  for (const file of files)
    expect(sha256(run('age', ['-d', '-i', theirs], readFileSync(file)))).toBe(path.basename(file));
});

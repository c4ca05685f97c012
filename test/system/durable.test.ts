import { chmodSync, statSync, symlinkSync } from 'node:fs';
import path from 'node:path';
import { makeFolder } from '../../src/system/durable.js';
import { scratch } from '../support/scratch.js';

test('a folder made by a relative path gets its mode, and those that existed keep theirs', async () => {
  const base = scratch();
  chmodSync(base, 0o755);
  await makeFolder(path.relative(process.cwd(), path.join(base, 'a/b')), 0o640);
  const modes = ['.', 'a', 'a/b'].map((name) => statSync(path.join(base, name)).mode & 0o777);
  expect(modes).toEqual([0o755, 0o750, 0o750]);
});

test('a folder under a link that leads nowhere is an error', async () => {
  const base = scratch();
  symlinkSync(path.join(base, 'nowhere'), path.join(base, 'link'));
  await expect(makeFolder(path.join(base, 'link/a'))).rejects.toMatchObject({ code: 'ENOENT' });
});

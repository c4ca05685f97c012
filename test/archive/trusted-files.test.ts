import { writeFileSync } from 'node:fs';
import path from 'node:path';
import { Archive, ArchiveDamaged } from '../../src/archive/archive.js';
import { copyLocally } from '../../src/archive/local-copy.js';
import { streamOf } from '../support/layouts.js';
import { scratch } from '../support/scratch.js';

test('a file that is spared its second hash must not change while it is read', async () => {
  const dataDir = scratch();
  const archive = new Archive(dataDir, Date.now);
  const lines = (letter) => `${letter.repeat(99)}\n`.repeat(50_000);
  const file = await archive.keep(
    await copyLocally(archive, streamOf(lines('x')), path.join(dataDir, 'copy')),
  );
  const read = async (afterFirstChunk?) => {
    const chunks = archive.readWhole(file, new AbortController().signal);
    await chunks.next();
    afterFirstChunk?.();
    while (!(await chunks.next()).done);
  };

  await read();
  const overwrite = () => writeFileSync(archive.pathOf(file), lines('y'), { flag: 'r+' });
  await expect(read(overwrite)).rejects.toThrow('changed while it was being read');
  await expect(read()).rejects.toThrow(ArchiveDamaged);
});

import { mkdirSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { scratch } from '../support/scratch.js';

/** A scratch folder that holds these files, given by their paths. */
export function folderOf(files) {
  const dir = scratch();
  for (const [name, content] of Object.entries<string>(files)) {
    mkdirSync(path.dirname(path.join(dir, name)), { recursive: true });
    writeFileSync(path.join(dir, name), content);
  }
  return dir;
}

import { lstat, readdir, rename, rm } from 'node:fs/promises';
import { makeFolder, syncFolder } from '../../system/durable.js';
import { unlessMissing } from '../../system/errors.js';
import { OutputFile } from '../../system/output-file.js';
import { inodeOf } from '../../system/real-path.js';
import { type Folder, pathIn } from './folder.js';

export function localFolder(place: string): Folder {
  const at = (name: string): string => pathIn(folder, name);
  const folder: Folder = {
    place,
    hiddenPrefix: '.',
    identity: () => unlessMissing(inodeOf(place)),
    make: (mode) => makeFolder(place, mode),
    names: async () => (await unlessMissing(readdir(place))) ?? [],
    async stampOf(name) {
      const stats = await unlessMissing(lstat(at(name), { bigint: true }));
      return stats && `${stats.ino} ${stats.size} ${stats.mtimeNs}`;
    },
    create: (name, mode) => OutputFile.create(at(name), mode),
    rename: (from, to) => rename(at(from), at(to)),
    remove: (name) => rm(at(name), { force: true }),
    sync: () => syncFolder(place),
  };
  return folder;
}

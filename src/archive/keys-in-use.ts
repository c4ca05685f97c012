import { randomUUID } from 'node:crypto';
import { existsSync } from 'node:fs';
import { open, readdir, rm } from 'node:fs/promises';
import path from 'node:path';
import { DurableFile, makeFolder, renameDurably } from '../system/durable.js';
import { unlessMissing } from '../system/errors.js';
import { readHeader } from './age/header.js';
import { KeyError } from './age/identity-file.js';
import type { Keys } from './age/keys.js';
import { AgeWriter } from './age/writer.js';

const ENDING = '.age';

/**
 * `archive/keys` has an empty age file for each set of keys that any file may be encrypted to. It is
 * made before the first such file, so whoever opens all of them can open the whole archive.
 */
export class KeysInUse {
  private readonly folder: string;

  constructor(private readonly archiveDir: string) {
    this.folder = path.join(archiveDir, 'keys');
  }

  isRecorded(): boolean {
    return existsSync(this.folder);
  }

  async add(keys: Keys): Promise<void> {
    const file = path.join(this.folder, `${keys.label}${ENDING}`);
    if (existsSync(file)) return;
    await makeFolder(this.folder);
    const temporary = path.join(this.folder, `.${randomUUID()}.tmp`);
    const sealing = await keys.newSealing();
    const writer = new AgeWriter(await DurableFile.create(temporary), sealing);
    try {
      await writer.finish();
      await renameDurably(temporary, file);
    } finally {
      await writer.discard();
    }
  }

  /** Only for when every file has been brought under `keys`. */
  async keepOnly(keys: Keys): Promise<void> {
    await makeFolder(this.folder);
    if (keys.label !== undefined) await this.add(keys);
    for (const name of await readdir(this.folder))
      if (name !== `${keys.label}${ENDING}`) await rm(path.join(this.folder, name));
  }

  /** The labels of the sets, as `Keys` makes them. */
  async labels(): Promise<string[]> {
    const names = (await unlessMissing(readdir(this.folder))) ?? [];
    return names.filter((name) => name.endsWith(ENDING)).map((name) => path.parse(name).name);
  }

  /** Throws a `KeyError` unless `keys` open every set. */
  async requireOpenedBy(keys: Keys): Promise<void> {
    for (const label of await this.labels()) {
      const handle = await unlessMissing(open(path.join(this.folder, `${label}${ENDING}`), 'r'));
      if (!handle) continue;
      const header = await readHeader(handle).finally(() => handle.close());
      if (!header || !(await keys.payloadKeyOf(header)))
        throw this.wrongKey(keys, label.split('.')[0]);
    }
  }

  wrongKey({ files }: Keys, publicKey?: string): KeyError {
    const fact = `${this.archiveDir} has files that are encrypted to ${publicKey ? `the key ${publicKey}` : 'a key'}`;
    return new KeyError(
      files.length === 0
        ? `${fact}, and the settings name none; set encryption.identityFile, or decrypt them with \`saigd rekey --old-identity FILE\``
        : `${fact} that is not in ${files.join(' or ')}; put that key back, or change keys with \`saigd rekey --old-identity FILE\``,
    );
  }
}

import { randomUUID } from 'node:crypto';
import { existsSync } from 'node:fs';
import { readdir, rm } from 'node:fs/promises';
import path from 'node:path';
import { DurableFile, makeFolder, renameDurably } from '../system/durable.js';
import { unlessMissing } from '../system/errors.js';
import { unlessDamaged } from './age/chunks.js';
import { readHeaderOf } from './age/header.js';
import { KeyError } from './age/identity-file.js';
import { type Keys, isLabel, labelIn, publicKeyOf } from './age/keys.js';
import { AgeWriter } from './age/writer.js';
import { namesOnDisk, sizeIfPlain } from './on-disk.js';

const ENDING = '.age';

/** So many of the latest day's files stand in for a record that is missing. */
const SAMPLES = 16;

/**
 * `archive/keys` has an empty age file for each set of keys that any file may be encrypted to. It is
 * made before the first such file, so whoever opens all of them can open the whole archive.
 */
export class KeysInUse {
  private readonly folder: string;

  constructor(private readonly archiveDir: string) {
    this.folder = path.join(archiveDir, 'keys');
  }

  async add(keys: Keys): Promise<void> {
    const file = path.join(this.folder, `${keys.label}${ENDING}`);
    if (existsSync(file)) return;
    // Two hosts with different keys can both start on a new archive. Only the first may write.
    await this.requireStillOpenedBy(keys);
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
    for (const label of await this.labels())
      if (label !== keys.label) await rm(path.join(this.folder, `${label}${ENDING}`));
  }

  /** The labels of the sets, as `Keys` makes them. */
  async labels(): Promise<string[]> {
    const names = (await unlessMissing(readdir(this.folder))) ?? [];
    return names
      .filter((name) => name.endsWith(ENDING))
      .map((name) => path.parse(name).name)
      .filter(isLabel);
  }

  /** Throws a `KeyError` unless `keys` open every set. */
  async requireOpenedBy(keys: Keys): Promise<void> {
    const fact = await this.whatIsClosedTo(keys);
    if (!fact) return;
    throw new KeyError(
      keys.files.length === 0
        ? `${fact}, and the settings name none; set encryption.identityFile, or decrypt them with \`saigd rekey --old-identity FILE\``
        : `${fact} that is not in ${keys.files.join(' or ')}; put that key back, or change keys with \`saigd rekey --old-identity FILE\``,
    );
  }

  /** The same for keys that did open every set. Another process has then brought in a new one. */
  async requireStillOpenedBy(keys: Keys): Promise<void> {
    const fact = await this.whatIsClosedTo(keys);
    if (!fact) return;
    throw new KeyError(
      `${fact}, which this saigd has not loaded; put that key in encryption.identityFile on every host, and run \`saigd reload\``,
    );
  }

  private async whatIsClosedTo(keys: Keys): Promise<string | undefined> {
    let label = await this.closedSet(keys);
    // A day's folder that cannot be read must not stop a site that has never had a key.
    if (!existsSync(this.folder)) label = await this.closedSample(keys).catch(() => undefined);
    return (
      label && `${this.archiveDir} has files that are encrypted to the key ${publicKeyOf(label)}`
    );
  }

  private async closedSet(keys: Keys): Promise<string | undefined> {
    // A set's own key needs no trial, so a record that is damaged keeps no one out who has it.
    for (const label of (await this.labels()).filter((each) => !keys.hasKeyOf(each))) {
      const file = path.join(this.folder, `${label}${ENDING}`);
      const header = await unlessMissing(unlessDamaged(readHeaderOf(file)));
      if (header ? !(await keys.payloadKeyOf(header)) : existsSync(file)) return label;
    }
    return undefined;
  }

  /** For an archive that has never been encrypted, or was copied without its record. */
  private async closedSample(keys: Keys): Promise<string | undefined> {
    let tried = 0;
    for await (const name of namesOnDisk(this.archiveDir)) {
      const file = path.join(this.archiveDir, name);
      const header = await readHeaderOf(file).catch(() => undefined);
      const label = header && labelIn(header);
      const isClosed = label && !keys.hasKeyOf(label) && !(await keys.payloadKeyOf(header));
      if (isClosed && (await sizeIfPlain(file)) === undefined) return label;
      if (++tried === SAMPLES) break;
    }
    return undefined;
  }
}

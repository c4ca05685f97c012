import { type FileHandle, open } from 'node:fs/promises';
import type { Encryption } from '../config/encryption.js';
import { DurableFile, type FileWriter } from '../system/durable.js';
import { type ByteSource, type Range, readOpenFile } from '../text/read-file.js';
import { AgeDamaged, plainSize, sealedSize } from './age/chunks.js';
import { readHeader } from './age/header.js';
import { Keys } from './age/keys.js';
import { readSealed } from './age/reader.js';
import { AgeWriter } from './age/writer.js';
import { KeysInUse } from './keys-in-use.js';

/** Stands for the size of a file that is known to be encrypted, where nothing records its size. */
export const ENCRYPTED = 'encrypted';

/** A file under `dataDir`, and how many bytes it was given. */
export interface Stored {
  readonly path: string;
  readonly size: number | typeof ENCRYPTED;
}

/** One file stays closed to keys that open the rest, as when it has come back from an old backup. */
export class NoKeyOpens extends AgeDamaged {
  constructor() {
    super(
      'no key opens it: its header has changed, or it needs an earlier key and `saigd rekey --old-identity FILE`',
    );
  }
}

/**
 * Writes the files that hold payloads, plain or encrypted as the settings say, and reads both kinds.
 *
 * An encrypted file is always longer than its content, and a plain one never is. So a file's own
 * length tells its kind: no crash can put that out of step, and no content can feign it.
 */
export class Storage {
  readonly keysInUse: KeysInUse;
  private loaded: Keys | undefined;
  private isUnlocked = false;

  constructor(
    archiveDir: string,
    private encryption: Encryption | undefined,
  ) {
    this.keysInUse = new KeysInUse(archiveDir);
  }

  get encrypts(): boolean {
    return this.encryption !== undefined;
  }

  /** Takes these keys from now on. Throws a `KeyError`, and changes nothing, unless they open the archive. */
  async unlock(encryption: Encryption | undefined, oldIdentityFile?: string): Promise<Keys> {
    const keys = await Keys.load(encryption, oldIdentityFile);
    await this.keysInUse.requireOpenedBy(keys);
    [this.encryption, this.loaded, this.isUnlocked] = [encryption, keys, true];
    return keys;
  }

  /** The keys to write with. */
  async keys(): Promise<Keys> {
    return this.isUnlocked ? this.loaded! : this.unlock(this.encryption);
  }

  /** Makes a new file. Fails where the name is taken. */
  async create(file: string, given?: Keys): Promise<FileWriter> {
    const keys = given ?? (await this.keys());
    if (keys.label === undefined) return DurableFile.create(file);
    await this.keysInUse.add(keys);
    const sealing = await keys.newSealing();
    return new AgeWriter(await DurableFile.create(file), sealing);
  }

  source(stored: Stored): ByteSource {
    return { path: stored.path, read: (range) => this.read(stored, range) };
  }

  /** Undefined for a plain file, even one whose content starts as an age file does. */
  async headerOf(stored: Stored): Promise<Buffer | undefined> {
    const handle = await open(stored.path, 'r');
    return (await sealedPart(handle, stored).finally(() => handle.close()))?.header;
  }

  /** One handle serves throughout, so the file may be replaced by its other kind meanwhile. */
  private async *read(stored: Stored, range?: Range): AsyncGenerator<Buffer> {
    const handle = await open(stored.path, 'r');
    try {
      const sealed = await sealedPart(handle, stored);
      if (sealed) {
        const { header, size } = sealed;
        yield* readSealed(handle, { header, payloadKey: await this.keyOf(header) }, size, range);
      } else yield* readOpenFile(handle, range);
    } finally {
      await handle.close();
    }
  }

  /** The keys are loaded only now, so that a command that reads no encrypted file needs none. */
  private async keyOf(header: Buffer): Promise<Buffer> {
    const keys = (this.loaded ??= await Keys.load(this.encryption));
    const payloadKey = await keys.payloadKeyOf(header);
    if (payloadKey) return payloadKey;
    if (this.isUnlocked) await this.keysInUse.requireStillOpenedBy(keys);
    else await this.keysInUse.requireOpenedBy(keys);
    throw new NoKeyOpens();
  }
}

async function sealedPart(
  handle: FileHandle,
  { size }: Stored,
): Promise<{ header: Buffer; size: number } | undefined> {
  const length = (await handle.stat()).size;
  if (length === size) return undefined;
  const header = await readHeader(handle);
  if (size === ENCRYPTED) {
    if (!header) throw new AgeDamaged('it has no age header');
    return { header, size: plainSize(length - header.length) };
  }
  if (!header) return undefined; // A plain file that has changed, as its hash will show.
  if (length !== header.length + sealedSize(size)) throw new AgeDamaged('its length has changed');
  return { header, size };
}

import type { Output } from '../../layout/decoding.js';
import type { BatchToDeliver, DeliveryOutput, IntoFolder, Staging } from '../delivery.js';
import { endingOf, fileNamesOf } from './file-names.js';
import { type Folder, type NewFile, pathIn } from './folder.js';
import { hiddenFilesOf, hiddenNameIn } from './hidden-files.js';
import { type FileSettings, madeWith } from './settings.js';

/** Writes `ndjson`, `csv` or `raw` files under hidden names. */
export async function stageFiles(
  settings: FileSettings,
  toDeliver: BatchToDeliver,
  into: IntoFolder,
): Promise<Staging> {
  const { folder, row } = into;
  const files = new OpenFiles(settings, toDeliver, into);
  if (toDeliver.attempt > 1)
    await hiddenFilesOf(settings.type).sweep(folder, { ...toDeliver, row });
  await (settings.create ? folder.make(settings.mode) : requireFolder(folder));
  const ending = { seal: () => files.seal(), discard: () => files.discard() };

  if (settings.type === 'csv') {
    const write: Output['write'] = async (bytes, type) => (await files.open(type)).write(bytes);
    const { escapeFormulas, lineNumbers, fields, omit } = settings;
    return {
      ...ending,
      output: { format: 'csv', escapeFormulas, lineNumbers, fields, omit, write },
    };
  }
  const envelope = settings.type === 'raw' && settings.envelope ? await into.envelope() : undefined;
  const file = await files.open();
  const write = (bytes: Uint8Array): Promise<void> => file.write(bytes);
  if (settings.type === 'ndjson') {
    const { lineNumbers, fields, omit } = settings;
    return { ...ending, output: { format: 'ndjson', lineNumbers, fields, omit, write } };
  }
  if (!envelope) return { ...ending, copy: write };
  await write(envelope.header).catch(async (error: unknown) => {
    await files.discard();
    throw error;
  });
  return { ...ending, copy: write, seal: () => write(envelope.trailer).then(ending.seal) };
}

async function requireFolder(folder: Folder): Promise<void> {
  if (!(await folder.identity()))
    throw new Error(`${folder.place} is missing, and \`create\` is false; mount it, or make it`);
}

class OpenFiles {
  /** By record type, which only a CSV file has. */
  private readonly files = new Map<string | undefined, Promise<NewFile>>();

  constructor(
    private readonly settings: FileSettings,
    private readonly toDeliver: BatchToDeliver,
    private readonly into: IntoFolder,
  ) {}

  open(record?: string): Promise<NewFile> {
    const file =
      this.files.get(record) ??
      this.into.folder.create(this.hiddenName(record), this.settings.mode);
    this.files.set(record, file);
    return file;
  }

  async seal(): Promise<DeliveryOutput[]> {
    const { settings, toDeliver, into } = this;
    const { folder } = into;
    const inode = await folder.identity();
    const outputs: DeliveryOutput[] = [];
    // Files that take turns at one name must be in the same order at every try.
    const types = toDeliver.layout?.records.map(({ type }) => type) ?? [];
    const records = [...this.files.keys()].sort((a, b) => types.indexOf(a!) - types.indexOf(b!));
    const names = fileNamesOf(settings, toDeliver, into, records);
    for (const [index, record] of records.entries()) {
      await (await this.open(record)).finish();
      const temporary = pathIn(folder, this.hiddenName(record));
      // Unless it has been seen, its absence after a crash would prove no rename.
      const stamp = await folder.stampOf(this.hiddenName(record));
      if (!stamp) {
        const cause = settings.sftp
          ? "if the server hides such names, set `hiddenPrefix: '_'`"
          : 'something has removed it (ENOENT)';
        throw new Error(`${temporary} was written, and is not there; ${cause}`);
      }
      outputs.push({
        type: settings.type,
        target: pathIn(folder, names[index]!),
        temporary,
        inode,
        madeWith: madeWith(settings),
        ...(settings.name && { stamp }),
      });
    }
    await folder.sync();
    return outputs;
  }

  async discard(): Promise<void> {
    await Promise.allSettled([...this.files.values()].map(async (file) => (await file).discard()));
  }

  private hiddenName(record: string | undefined): string {
    const { folder, row } = this.into;
    return hiddenNameIn(folder, { ...this.toDeliver, row }, endingOf(this.settings, record));
  }
}

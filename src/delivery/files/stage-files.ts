import { access } from 'node:fs/promises';
import path from 'node:path';
import type { Output } from '../../layout/decoding.js';
import { DurableFile, makeFolder, syncFolder } from '../../system/durable.js';
import { inodeOf } from '../../system/real-path.js';
import type { BatchToDeliver, DeliveryOutput, Staging } from '../delivery.js';
import { ENDINGS, hiddenFilesOf, hiddenPrefix } from './hidden-files.js';
import type { FileSettings } from './settings.js';

/** Writes `ndjson`, `csv` or `raw` files under hidden names. */
export async function stageFiles(
  settings: FileSettings,
  toDeliver: BatchToDeliver,
): Promise<Staging> {
  const files = new OpenFiles(settings, toDeliver);
  if (toDeliver.attempt > 1) await hiddenFilesOf(settings.type).sweep(settings.dir, toDeliver);
  await makeFolder(settings.dir, settings.mode);
  const ending = { seal: () => files.seal(), discard: () => files.discard() };

  if (settings.type === 'csv') {
    const write: Output['write'] = async (bytes, type) =>
      (await files.open(`${type}.${ENDINGS.csv}`)).write(bytes);
    const { escapeFormulas, lineNumbers, fields, omit } = settings;
    return {
      ...ending,
      output: { format: 'csv', escapeFormulas, lineNumbers, fields, omit, write },
    };
  }
  const file = await files.open(ENDINGS[settings.type]);
  const write = (bytes: Uint8Array): Promise<void> => file.write(bytes);
  if (settings.type === 'raw') return { ...ending, copy: write };
  const { lineNumbers, fields, omit } = settings;
  return { ...ending, output: { format: 'ndjson', lineNumbers, fields, omit, write } };
}

class OpenFiles {
  private readonly byEnding = new Map<string, Promise<DurableFile>>();

  constructor(
    private readonly settings: FileSettings,
    private readonly toDeliver: BatchToDeliver,
  ) {}

  open(ending: string): Promise<DurableFile> {
    let file = this.byEnding.get(ending);
    if (!file) {
      const name = `${hiddenPrefix(this.toDeliver)}${this.toDeliver.attempt}.${ending}.tmp`;
      file = DurableFile.create(path.join(this.settings.dir, name), this.settings.mode);
      this.byEnding.set(ending, file);
    }
    return file;
  }

  async seal(): Promise<DeliveryOutput[]> {
    const { type, dir } = this.settings;
    const inode = await inodeOf(dir);
    const outputs: DeliveryOutput[] = [];
    for (const [ending, opening] of this.byEnding) {
      const file = await opening;
      const target = path.join(dir, `${this.toDeliver.name}.${ending}`);
      await file.finish();
      await access(file.path); // Something may have swept the folder during a long decode.
      outputs.push({ type, target, temporary: file.path, inode });
    }
    await syncFolder(dir);
    return outputs;
  }

  async discard(): Promise<void> {
    await Promise.allSettled(
      [...this.byEnding.values()].map(async (file) => (await file).discard()),
    );
  }
}

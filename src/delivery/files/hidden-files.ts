import { access, lstat, readdir, rename, rm } from 'node:fs/promises';
import path from 'node:path';
import type { Output } from '../../layout/decoding.js';
import { DurableFile, makeFolder, syncFolder } from '../../system/durable.js';
import { unlessMissing } from '../../system/errors.js';
import {
  type BatchToDeliver,
  type DeliveryOutput,
  type Staging,
  ofEarlierTries,
} from '../delivery.js';
import type { FileSettings } from './settings.js';

type Try = Pick<BatchToDeliver, 'ledgerId' | 'batch' | 'attempt'>;

/** Writes `ndjson`, `csv` or `raw` files under hidden names. `publish` gives them their real ones. */
export async function stageFiles(
  settings: FileSettings,
  toDeliver: BatchToDeliver,
): Promise<Staging> {
  const files = new HiddenFiles(settings, toDeliver);
  if (toDeliver.attempt > 1) await sweepFolder(settings.dir, toDeliver);
  await makeFolder(settings.dir, settings.mode);
  const ending = { seal: () => files.seal(), discard: () => files.discard() };

  if (settings.type === 'csv') {
    const write: Output['write'] = async (bytes, type) =>
      (await files.open(`${type}.csv`)).write(bytes);
    return { ...ending, output: { format: 'csv', escapeFormulas: settings.escapeFormulas, write } };
  }
  const file = await files.open(settings.type === 'raw' ? 'dat' : 'ndjson');
  const write = (bytes: Uint8Array): Promise<void> => file.write(bytes);
  return settings.type === 'raw'
    ? { ...ending, copy: write }
    : { ...ending, output: { format: 'ndjson', write } };
}

/** Renames sealed files into place. It can be repeated, also after a reader has taken them. */
export async function publish(outputs: readonly DeliveryOutput[]): Promise<void> {
  const folders = new Set<string>();
  for (const { temporary, target } of outputs) {
    if (temporary === undefined) continue;
    await unlessMissing(rename(temporary, target));
    folders.add(path.dirname(target));
  }
  // This fails where the folder itself is gone, which would prove nothing about the rename.
  for (const folder of folders) await syncFolder(folder);
}

/** Removes what earlier tries at this batch left in a folder. None of it was ever recorded. */
export async function sweepFolder(dir: string, current: Try): Promise<void> {
  const names = (await unlessMissing(readdir(dir))) ?? [];
  for (const name of ofEarlierTries(names, hiddenPrefix(current), current.attempt))
    await rm(path.join(dir, name), { force: true });
}

function hiddenPrefix({ ledgerId, batch }: Try): string {
  return `.saigd-${ledgerId}-${batch}-`;
}

class HiddenFiles {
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
    const outputs: DeliveryOutput[] = [];
    for (const [ending, opening] of this.byEnding) {
      const file = await opening;
      const target = path.join(dir, `${this.toDeliver.name}.${ending}`);
      await file.finish();
      await access(file.path); // Something may have swept the folder during a long decode.
      if (this.toDeliver.generation === 0 && (await unlessMissing(lstat(target)))) {
        throw new Error(`${target} exists and is not this ledger's; move it away`);
      }
      outputs.push({ type, target, temporary: file.path });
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

import { lstat, readdir, rename, rm } from 'node:fs/promises';
import path from 'node:path';
import { syncFolder } from '../../system/durable.js';
import { errorCode, unlessMissing } from '../../system/errors.js';
import { inodeOf } from '../../system/real-path.js';
import {
  type BatchToDeliver,
  type DeliveryOutput,
  type HiddenFiles,
  NotPublished,
  type PublishOptions,
  ofEarlierTries,
  published,
} from '../delivery.js';

export const ENDINGS = { ndjson: 'ndjson', csv: 'csv', raw: 'dat' } as const;

export function hiddenPrefix({
  ledgerId,
  batch,
}: Pick<BatchToDeliver, 'ledgerId' | 'batch'>): string {
  return `.saigd-${ledgerId}-${batch}-`;
}

export function hiddenFilesOf(type: keyof typeof ENDINGS): HiddenFiles {
  return {
    publish,
    async areThere(outputs) {
      for (const { temporary } of outputs)
        if (temporary && !(await exists(temporary))) return false;
      return true;
    },
    async sweep(dir, current) {
      const names = (await unlessMissing(readdir(dir))) ?? [];
      // Deliveries of other types may share the folder, and are on their own tries.
      const own = names.filter((name) => name.endsWith(`.${ENDINGS[type]}.tmp`));
      for (const name of ofEarlierTries(own, hiddenPrefix(current), current.attempt))
        await rm(path.join(dir, name), { force: true });
    },
  };
}

async function publish(outputs: readonly DeliveryOutput[], how: PublishOptions): Promise<void> {
  const sync = (): Promise<void> => syncFolder(path.dirname(outputs[0]!.target));
  for (const [index, output] of outputs.entries()) {
    const { temporary, target } = output;
    if (temporary === undefined) continue;
    if (how.mayHaveRun && !(await exists(temporary))) {
      await requireSameFolder(output);
      continue;
    }
    try {
      if (!how.replace && (await exists(target)))
        throw new Error(`${target} exists and is not this ledger's; move it away`);
      await rename(temporary, target);
    } catch (error) {
      const wasRemoved = errorCode(error) === 'ENOENT' && !how.mayHaveRun;
      if (!wasRemoved && !(await exists(temporary))) throw error;
      if (index > 0) await sync();
      throw new NotPublished(
        outputs.map((each, i) => (i < index ? published(each) : each)),
        error,
      );
    }
  }
  if (outputs.length > 0) await sync();
}

/** A share that is not mounted leaves an empty folder, in which every hidden name is gone. */
async function requireSameFolder({ target, inode }: DeliveryOutput): Promise<void> {
  const folder = path.dirname(target);
  const present = await unlessMissing(inodeOf(folder));
  if (present && ((inode ?? present) === present || (await exists(target)))) return;
  throw new Error(
    `${folder} is not the folder that the batch was written in, so it is unknown whether it was delivered; mount that one again, or cancel the batch and, if it did not arrive, replay it`,
  );
}

async function exists(file: string): Promise<boolean> {
  return (await unlessMissing(lstat(file))) !== undefined;
}

import path from 'node:path';
import { z } from 'zod';
import { UsageError } from '../system/errors.js';
import { YamlFile } from '../yaml/yaml-file.js';
import { encryptionSchema } from './encryption.js';
import { type Settings, ledgerLocationShape, readSettings } from './settings.js';
import { hostTimeZone, mailboxId, timeZone } from './values.js';

/** As much of the settings as it takes to work on the ledger. */
export interface BasicSettings extends Pick<
  Settings,
  'dataDir' | 'ledger' | 'timeZone' | 'encryption'
> {
  readonly mailboxes: readonly { id: string; enabled: boolean; schedule?: string }[];
  readonly layoutDirs?: readonly string[];
}

/** Where the file has a mistake, reads what it can. It throws only where the ledger cannot be found. */
export function readBasicSettings(file: string): { settings: BasicSettings; mistake?: UsageError } {
  try {
    return readSettings(file);
  } catch (mistake) {
    if (!(mistake instanceof UsageError)) throw mistake;
    const base = path.dirname(path.resolve(file));
    const schema = z.object({
      ...ledgerLocationShape(base),
      encryption: encryptionSchema(base).optional().catch(undefined),
      timeZone: timeZone.catch(hostTimeZone),
      mailboxes: z
        .array(z.object({ id: mailboxId }).transform(({ id }) => ({ id, enabled: true })))
        .catch([]),
    });
    // Try the whole file, and then fewer and fewer of its blocks, until one reading has no mistake.
    const parts = [['timeZone', 'encryption'], ['timeZone'], ['encryption'], []];
    for (const only of [undefined, ...parts.map((more) => ['dataDir', 'ledger', ...more])]) {
      try {
        return { settings: YamlFile.read(file, only).check(schema), mistake };
      } catch {
        continue;
      }
    }
    throw mistake;
  }
}

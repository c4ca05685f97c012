import { existsSync } from 'node:fs';
import { stat } from 'node:fs/promises';
import path from 'node:path';
import { KeyError } from '../../archive/age/identity-file.js';
import { Archive } from '../../archive/archive.js';
import type { Settings } from '../../config/settings.js';
import { describeError } from '../../system/errors.js';
import { type CheckResult, type Line, resultsOf } from './result.js';

/** Whether the key is sound, is kept private, and opens the archive. */
export async function checkKey(settings: Settings): Promise<CheckResult[]> {
  const lines = await linesOn(settings).catch((error: unknown): Line[] => {
    // Whoever may check the settings need not be able to look into the archive.
    if (error instanceof KeyError) return [['failed', describeError(error)]];
    return settings.encryption ? [['warning', `not tried: ${describeError(error)}`]] : [];
  });
  return resultsOf('encryption', lines);
}

async function linesOn({ dataDir, encryption }: Settings): Promise<Line[]> {
  const file = encryption?.identityFile;
  if (file?.startsWith('/run/credentials/') && !existsSync(file))
    return [['warning', `${file} is not tried: systemd hands it only to the service`]];
  const { storage } = new Archive(dataDir, Date.now);
  const keys = await storage.unlock(encryption);
  if (file === undefined) return [];

  const lines: Line[] = [['ok', `new files are encrypted to ${keys.recipients.join(', ')}`]];
  const mode = (await stat(file)).mode & 0o777;
  if (mode & 0o027) {
    const octal = mode.toString(8).padStart(4, '0');
    lines.push([
      'failed',
      `${file} has mode ${octal}, so other users can read or change the key; use 0640 or 0600`,
    ]);
  }
  if (file.startsWith(dataDir + path.sep))
    lines.push(['warning', `${file} is inside dataDir, so whoever has the archive has its key`]);
  if ((await storage.keysInUse.labels()).some((label) => label !== keys.label))
    lines.push(['warning', 'some files are still under earlier keys; run `saigd rekey`']);
  return lines;
}

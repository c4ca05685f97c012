import { z } from 'zod';
import { localPath, mode } from '../../yaml/setting-values.js';

/** docs/configuration.md explains each key. A relative path starts at `base`. */
export function directorySettings(base: string) {
  const file = localPath(base);
  return z.strictObject({
    type: z.literal('directory'),
    inbox: file,
    outbox: file.optional(),
    mode,
  });
}

export type DirectorySettings = Readonly<z.output<ReturnType<typeof directorySettings>>>;

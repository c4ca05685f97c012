import { z } from 'zod';
import { flag } from '../../yaml/scalars.js';
import { localPath, mode } from '../../yaml/setting-values.js';
import { recordSettings } from '../record-settings.js';

// docs/configuration.md explains each key. A relative path starts at `base`.

function folderSettings<Type extends string>(type: Type, base: string) {
  return z.strictObject({ type: z.literal(type), dir: localPath(base), mode });
}

export const ndjsonSettings = (base: string) =>
  folderSettings('ndjson', base).extend(recordSettings);
export const rawSettings = (base: string) => folderSettings('raw', base);
export const csvSettings = (base: string) =>
  folderSettings('csv', base).extend({ escapeFormulas: flag.default(true), ...recordSettings });

export type FileSettings = Readonly<
  z.output<ReturnType<typeof ndjsonSettings | typeof rawSettings | typeof csvSettings>>
>;

import { createHash } from 'node:crypto';
import path from 'node:path';
import { z } from 'zod';
import { type ServerSettings, serverSettings } from '../../transport/sftp/settings.js';
import { nameSetting } from '../../yaml/name-setting.js';
import { flag, text } from '../../yaml/scalars.js';
import { localPath, mode } from '../../yaml/setting-values.js';
import { recordSettings } from '../record-settings.js';

// docs/configuration.md explains each key. A relative path starts at `base`.

function folderSettings<Type extends string>(type: Type, base: string) {
  return z.strictObject({
    type: z.literal(type),
    dir: text.superRefine((dir, context) => {
      for (const { message } of localPath(base).safeParse(dir).error?.issues ?? [])
        if (dir !== '') context.addIssue(message);
    }),
    mode,
    create: flag.default(true),
    name: nameSetting({ record: type === 'csv' }).optional(),
    sftp: serverSettings(base).optional(),
  });
}

/** On a server, a relative `dir` starts where a log-in does. */
function resolveDir(base: string) {
  return <Settings extends { dir: string; sftp?: ServerSettings }>(settings: Settings) => ({
    ...settings,
    dir: settings.sftp
      ? path.posix.normalize(settings.dir).replace(/(?<=.)\/$/, '')
      : localPath(base).parse(settings.dir),
  });
}

export const ndjsonSettings = (base: string) =>
  folderSettings('ndjson', base).extend(recordSettings).transform(resolveDir(base));
export const rawSettings = (base: string) =>
  folderSettings('raw', base)
    .extend({ envelope: flag.default(false), passThrough: flag.default(false) })
    .transform(resolveDir(base));
export const csvSettings = (base: string) =>
  folderSettings('csv', base)
    .extend({ escapeFormulas: flag.default(true), ...recordSettings })
    .transform(resolveDir(base));

export type FileSettings = Readonly<
  z.output<ReturnType<typeof ndjsonSettings | typeof rawSettings | typeof csvSettings>>
>;

export type OnServer = FileSettings & { readonly sftp: ServerSettings };

/** These say where and when a file goes. All other keys can change its content, name or mode. */
const NOT_IN_THE_FILE = ['dir', 'sftp', 'create', 'passThrough'];

/** Changes with any setting under which a file would be written differently. */
export function madeWith(settings: FileSettings): string {
  const shaping = Object.entries(settings).filter(([key]) => !NOT_IN_THE_FILE.includes(key));
  return createHash('sha256').update(JSON.stringify(shaping)).digest('hex').slice(0, 16);
}

import type { DeliveryKind } from '../delivery.js';
import { hiddenFilesOf } from './hidden-files.js';
import { serverPlace } from './server-folder.js';
import { type FileSettings, csvSettings, ndjsonSettings, rawSettings } from './settings.js';
import { stageFiles } from './stage-files.js';

const intoFolder = {
  place: ({ dir, sftp }) => (sftp ? serverPlace(sftp, dir) : dir),
  folder: ({ dir, sftp }) => (sftp ? undefined : dir),
  stage: (settings, batch, into) => stageFiles(settings, batch, into()),
} satisfies Partial<DeliveryKind<FileSettings>>;

export const ndjson = {
  ...intoFolder,
  schema: ndjsonSettings,
  needsLayout: true,
  hiddenFiles: hiddenFilesOf('ndjson'),
};
export const csv = {
  ...intoFolder,
  schema: csvSettings,
  needsLayout: true,
  hiddenFiles: hiddenFilesOf('csv'),
};
export const raw = {
  ...intoFolder,
  schema: rawSettings,
  needsLayout: false,
  hiddenFiles: hiddenFilesOf('raw'),
};

import type { DeliveryKind } from '../delivery.js';
import { hiddenFilesOf } from './hidden-files.js';
import { type FileSettings, csvSettings, ndjsonSettings, rawSettings } from './settings.js';
import { stageFiles } from './stage-files.js';

const intoFolder = {
  place: ({ dir }) => dir,
  folder: ({ dir }) => dir,
  stage: stageFiles,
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

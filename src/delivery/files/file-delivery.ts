import type { DeliveryKind } from '../delivery.js';
import { stageFiles } from './hidden-files.js';
import { type FileSettings, csvSettings, ndjsonSettings, rawSettings } from './settings.js';

const intoFolder = {
  folder: ({ dir }) => dir,
  stage: stageFiles,
} satisfies Partial<DeliveryKind<FileSettings>>;

export const ndjson = { ...intoFolder, schema: ndjsonSettings, needsLayout: true };
export const csv = { ...intoFolder, schema: csvSettings, needsLayout: true };
export const raw = { ...intoFolder, schema: rawSettings, needsLayout: false };

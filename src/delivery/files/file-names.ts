import path from 'node:path';
import type { Layout } from '../../layout/layout.js';
import { fillName, hasPlaceholder } from '../../system/name-template.js';
import type { BatchToDeliver, IntoFolder } from '../delivery.js';
import { ENDINGS } from './hidden-files.js';
import type { FileSettings } from './settings.js';

/** `dat`, `ndjson`, or a CSV file's record type and `csv`. */
export function endingOf({ type }: FileSettings, record: string | undefined): string {
  return record === undefined ? ENDINGS[type] : `${record}.${ENDINGS[type]}`;
}

export function fileNameOf(
  settings: FileSettings,
  { name, layout }: BatchToDeliver,
  { facts }: IntoFolder,
  record: string | undefined,
): string {
  if (settings.name === undefined) return `${name}.${endingOf(settings, record)}`;
  const filled = fillName(settings.name, { ...facts, record });
  if (!lacksRecord(settings, layout)) return filled;
  // The settings are refused where they name such a layout, but a glob can bring one.
  const { name: stem, ext } = path.parse(filled);
  return `${stem}.${fillName('{record}', { ...facts, record })}${ext}`;
}

/** Whether the CSV files of a layout's record types would all get one name. */
export function lacksRecord(
  { type, name }: { readonly type: string; readonly name?: string },
  layout: Layout | undefined,
): boolean {
  const isOneName = type === 'csv' && name !== undefined && !hasPlaceholder(name, 'record');
  return isOneName && new Set(layout?.records.map((record) => record.type)).size > 1;
}

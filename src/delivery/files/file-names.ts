import path from 'node:path';
import type { Layout } from '../../layout/layout.js';
import { fillCommonParts, fillName, hasPlaceholder } from '../../system/name-template.js';
import type { BatchToDeliver, IntoFolder } from '../delivery.js';
import { ENDINGS } from './hidden-files.js';
import type { FileSettings } from './settings.js';

interface Naming {
  readonly type: string;
  readonly name?: string;
}

/** Record types that each have this share of their layout's keys are editions of one record. */
const KEYS_OF_AN_EDITION = 0.9;

/** `dat`, `ndjson`, or a CSV file's record type and `csv`. */
export function endingOf({ type }: FileSettings, record: string | undefined): string {
  return record === undefined ? ENDINGS[type] : `${record}.${ENDINGS[type]}`;
}

/** The names of a batch's files, one for each of `records`. Files that get one name take turns. */
export function fileNamesOf(
  settings: FileSettings,
  { name, layout }: BatchToDeliver,
  { facts }: IntoFolder,
  records: readonly (string | undefined)[],
): string[] {
  const template = settings.name;
  if (template === undefined) return records.map((each) => `${name}.${endingOf(settings, each)}`);
  // Only the reader of a fixed name is sure to remove each file, and so to let the next one in.
  const isFixed = !fillCommonParts(template, facts).includes('{');
  const wouldCollide = isOneName(settings) && records.length > 1 && !isFixed;
  // The settings are refused where they name a layout that needs {record}, but a glob can bring one.
  const addsType = wouldCollide || lacksRecord(settings, layout);
  const { name: stem, ext } = path.parse(template);
  return records.map((record) =>
    fillName(addsType ? `${stem}.{record}${ext}` : template, { ...facts, record }),
  );
}

/** Whether the CSV files of a layout's different records would all get one name. */
export function lacksRecord(settings: Naming, layout: Layout | undefined): boolean {
  if (!layout || !isOneName(settings)) return false;
  const keys = layout.records
    .filter(({ ignore }) => !ignore)
    .map(({ fields }) => fields.flatMap(({ name }) => name || []));
  const all = new Set(keys.flat());
  return keys.some(({ length }) => length < all.size * KEYS_OF_AN_EDITION);
}

function isOneName({ type, name }: Naming): boolean {
  return type === 'csv' && name !== undefined && !hasPlaceholder(name, 'record');
}

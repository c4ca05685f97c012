import { matchesGlob } from '../system/glob.js';
import { didYouMean } from '../system/suggest.js';
import type { Field, LayoutDescription, RecordType } from './description.js';

/** Which fields an output holds. Each entry is a name, a glob, `fti` or `personal`. */
export interface Selection {
  /** Only these, in this order. */
  readonly fields?: readonly string[];
  /** None of these. It wins over `fields`. */
  readonly omit?: readonly string[];
}

/** The text that stands before and after federal tax information. */
export const FTI_LABEL = 'CUI//SP-TAX';

export function selects({ fields, omit }: Selection): boolean {
  return fields !== undefined || omit !== undefined;
}

/** The fields of a record that an output holds, in its order. FTI brings its labels along. */
export function selectFields(record: RecordType, { fields, omit = [] }: Selection): Field[] {
  const all = namedFields(record);
  const wanted = fields?.flatMap((entry) => all.filter((field) => matches(entry, field))) ?? all;
  const kept = [...new Set(wanted)].filter((field) => !omit.some((entry) => matches(entry, field)));
  if (!kept.some(isTaxValue)) return kept;

  const labels = all.filter(isFtiLabel);
  if (!fields) {
    const chosen = new Set([...kept, ...labels]);
    return all.filter((field) => chosen.has(field));
  }
  for (const label of labels.filter((one) => !kept.includes(one))) {
    const opens = label === labels[0];
    kept.splice(opens ? kept.findIndex(isTaxValue) : kept.findLastIndex(isTaxValue) + 1, 0, label);
  }
  return kept;
}

/** A record with no field left is not written, unless its line number may join others. */
export function isWritten(
  record: RecordType,
  output: Selection & { readonly lineNumbers?: boolean },
): boolean {
  return !selects(output) || output.lineNumbers === true || selectFields(record, output).length > 0;
}

export function isFtiLabel({ value, codes }: Partial<Pick<Field, 'value' | 'codes'>>): boolean {
  return (value ?? codes)?.includes(FTI_LABEL) ?? false;
}

export function isMark(entry: string): boolean {
  return ['fti', 'personal'].includes(entry.toLowerCase());
}

/** Why an entry matches no field of any of the layouts. Undefined where it matches one. */
export function whyUnmatched(
  entry: string,
  layouts: readonly LayoutDescription[],
): string | undefined {
  const fields = layouts.flatMap(({ records }) => records.flatMap(namedFields));
  if (fields.some((field) => matches(entry, field))) return undefined;
  const where = layouts.length > 4 ? 'these layouts' : layouts.map(({ id }) => id).join(' or ');
  if (isMark(entry)) return `no field of ${where} is marked \`${entry.toLowerCase()}: true\``;
  const hint = didYouMean(entry, new Set(['fti', 'personal', ...fields.map(({ name }) => name)]));
  return `"${entry}" matches no field of ${where}${hint}`;
}

/** Why a selection would give nothing of a layout, or let tax data through that it should omit. */
export function whyUnusable(selection: Selection, layout: LayoutDescription): string | undefined {
  const { id, records } = layout;
  const omitsTax = selection.omit?.some(isMark) ?? false;
  const selected = records.map((record) => selectFields(record, selection));
  for (const [index, record] of omitsTax ? records.entries() : []) {
    const leak = betweenLabels(record).find((field) => selected[index]!.includes(field));
    if (leak)
      return `${leak.name} of ${id} stands between the ${FTI_LABEL} labels, but is not marked \`fti: true\``;
  }
  return selected.flat().length === 0 ? `no field of ${id} is left to write` : undefined;
}

function betweenLabels(record: RecordType): Field[] {
  const all = namedFields(record);
  const columns = all.filter(isFtiLabel).map(({ at }) => at);
  return all.filter(({ at }) => at > Math.min(...columns) && at < Math.max(...columns));
}

function matches(entry: string, { name, list, fti, personal }: Field): boolean {
  const word = entry.toLowerCase();
  if (word === 'fti') return fti;
  if (word === 'personal') return personal || fti;
  return word === list?.name || matchesGlob(word, name);
}

function isTaxValue(field: Field): boolean {
  return field.fti && !isFtiLabel(field);
}

function namedFields({ fields, ignore }: RecordType): Field[] {
  return ignore ? [] : fields.filter(({ type }) => type !== 'filler');
}

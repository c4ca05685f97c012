import { isFtiLabel } from '../selection.js';
import { contentOf } from './content.js';
import { isTaxSection, personOf } from './keys.js';
import type { SheetRow } from './sheet.js';

const TAX_WORDS =
  /(^|_)(fti\w*|irs|agi|tax\w*|untaxed|income|earn\w*|wages?|allowances?|contribution|p?s?aai|poverty|exemptions?|schedule|filing)(_|$)/;

export function suggestsTax(key: string): boolean {
  return TAX_WORDS.test(key);
}

export function isLabel(row: SheetRow): boolean {
  return isFtiLabel(contentOf(row)) || /\bfti label\b/i.test(row.name);
}

/**
 * A person's tax data repeats the names of what that person typed in. So between the labels, a
 * section counts as tax data whatever its heading says.
 */
export function withTaxSections(rows: readonly SheetRow[]): readonly SheetRow[] {
  const labels = rows.filter(isLabel);
  if (labels.length !== 2) return rows;
  return rows.map((row) =>
    isShownAsTax(row, labels) && personOf(row.section) && !isTaxSection(row.section)
      ? { ...row, section: `${row.section} (FTI)` }
      : row,
  );
}

/** Whether the sheet itself shows a row to be federal tax information, or one of its labels. */
export function isShownAsTax(row: SheetRow, labels: readonly SheetRow[]): boolean {
  const [first, last] = [labels[0], labels.at(-1)];
  if (first && last && row.at >= first.at && row.at <= last.at) return true;
  return isTaxSection(row.section);
}

/** Why a new field outside the labels might be tax information, or derived from it. */
export function whyMaybeTax(row: SheetRow, key: string, besideTax: boolean): string | undefined {
  if (key.endsWith('_flags')) return undefined;
  if (suggestsTax(key)) return 'its name suggests tax data';
  if (besideTax) return 'it stands beside tax data';
  const hasOtherSource = personOf(row.section) !== undefined || key.startsWith('nslds_');
  const { kind } = contentOf(row);
  if (!hasOtherSource && (kind === 'number' || kind === 'unclear'))
    return 'it may be worked out from tax data';
  return undefined;
}

import { stringify } from 'csv-stringify/sync';

/** A heading, or a field's name, length and valid content. */
export type Entry = string | [name: string, length: number, content?: string];

/** A sheet in the shape of ED's ISIR Record Layout, with its fields end to end. */
export function sheetOf(year: string, entries: Entry[], options = {}) {
  let next = 1;
  const rows = entries.map((entry, index) => {
    if (typeof entry === 'string') return [entry, '', '', '', '', ''];
    const [name, length, content = ''] = entry;
    next += length;
    return [index, next - length, next - 1, length, name, content];
  });
  return stringify(
    [
      [`${year} ISIR Record Layout\nMade up`],
      ['Field #', 'Start Position', 'End Position', 'Length', 'Field Name', 'Valid Content'],
      ...rows,
      ['N/A', 'N/A', next - 1, 'N/A', 'Total Length', 'N/A'],
    ],
    options,
  );
}

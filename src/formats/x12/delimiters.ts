import type { RecordType } from '../../layout/layout.js';

export interface Delimiters {
  readonly element: string;
  /** The segment terminator, with any line end that follows it. */
  readonly ending: string;
}

export const USUAL_DELIMITERS: Delimiters = { element: '*', ending: '~\n' };

/**
 * These fields follow a segment's elements, and are not elements. They hold a delimiter where it
 * changes, so that a payload can be written again as it came.
 */
export const DELIMITER_FIELDS = new Map<string, keyof Delimiters>([
  ['element_separator', 'element'],
  ['segment_terminator', 'ending'],
]);

/** ISA11, which from release 4020 on separates repeats, and ISA16, which separates components. */
export const SEPARATOR_ELEMENTS = [11, 16];

/** It may be a byte above 0x7F, even one that Windows-1252 reads as a letter. */
export const DELIMITER = /^[^A-Za-z\d \u{10000}-\u{10ffff}]$/u;

export function elementCount({ fields }: RecordType): number {
  return fields.filter(({ name }) => !DELIMITER_FIELDS.has(name)).length;
}

/** A segment that the guide names but does not define has one field, for all its elements. */
export function isUndefined({ fields }: RecordType): boolean {
  return fields[0]?.name === 'elements';
}

/** Delimiters are often control characters, which a field cannot hold. */
export function spell(delimiter: string): string {
  return delimiter.replace(/[^!-[\]-~\u0100-\uffff]/g, (character) => {
    if (character === '\n') return '\\n';
    if (character === '\r') return '\\r';
    return `\\x${character.charCodeAt(0).toString(16).padStart(2, '0')}`;
  });
}

export function unspell(text: string): string {
  return text
    .replaceAll('\\n', '\n')
    .replaceAll('\\r', '\r')
    .replace(/\\x([\da-f]{2})/gi, (_, hex: string) => String.fromCharCode(parseInt(hex, 16)));
}

import type { CellRow } from '../format.js';
import type { Layout } from '../layout.js';
import { Refusal } from '../values/refusal.js';
import type { ReportFinding } from './entry.js';

/** Rows are passed on in groups of about this many. */
export const ROWS_AT_ONCE = 256;

/* eslint-disable no-control-regex -- Control characters are the subject. */
const BEYOND_ASCII_TEXT = /[^ -~]/;
const BEYOND_LATIN_1 = /[^\x00-\xff]/;
const BEYOND_WINDOWS_1252 = /[^\x00-\xff€‚ƒ„…†‡ˆ‰Š‹ŒŽ‘’“”•–—˜™š›œžŸ]/;
const CONTROL = /[\x00-\x1f\x7f-\x9f]/;
/* eslint-enable no-control-regex */

/** The text, with each accent joined to its letter, if one byte can stand for each character. */
export function checkCharacters(text: string): string | Refusal {
  if (!BEYOND_ASCII_TEXT.test(text)) return text;
  if (/[\r\n]/.test(text)) return new Refusal('holds a line break');
  if (CONTROL.test(text)) return new Refusal('holds a control character');
  const composed = text.normalize('NFC');
  return BEYOND_WINDOWS_1252.test(composed)
    ? new Refusal('holds a character that Windows-1252 does not have')
    : composed;
}

/** Rows as the bytes of a payload. */
export async function* toWire(
  groups: AsyncIterable<readonly CellRow[]>,
  layout: Layout,
  report: ReportFinding,
): AsyncGenerator<Buffer, void> {
  const { syntax } = layout.format;
  if (!syntax) {
    for await (const rows of groups) yield fixedLines(rows, layout);
    return;
  }
  for await (const text of syntax.write!(groups, { layout, report, reportRecord: report })) {
    if (text) yield toWindows1252(text);
  }
}

export function fixedLines(rows: readonly CellRow[], { lineEnd }: Layout): Buffer {
  return Buffer.from(rows.map(({ cells }) => cells[0] + lineEnd).join(''), 'latin1');
}

export function toWindows1252(text: string): Buffer {
  if (!BEYOND_LATIN_1.test(text)) return Buffer.from(text, 'latin1');
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- Rarely needed, slow to load.
  return (require('iconv-lite') as typeof import('iconv-lite')).encode(text, 'windows-1252');
}

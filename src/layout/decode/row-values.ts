import type { FieldValues } from '../rule-record.js';

const BACKSLASH = 0x5c;

/** V8 copies a shorter slice. A longer one would keep its whole row in memory while a rule keeps it. */
const SHORTEST_SHARED_SLICE = 13;

/** The values in a row of NDJSON, each of which becomes a string only when it is asked for. */
export class RowValues implements FieldValues {
  constructor(
    /** A character for each byte. */
    private readonly row: string,
    /** Where each value starts and ends in the row, without its quotes. Null has no place. */
    private readonly spans: readonly (number | undefined)[],
  ) {}

  at(index: number): string | null {
    const start = this.spans[2 * index];
    if (start === undefined) return null;
    const text = this.row.slice(start, this.spans[2 * index + 1]);
    if (!isPlain(text)) return unquote(Buffer.from(text, 'latin1').toString());
    return text.length < SHORTEST_SHARED_SLICE ? text : unquote(text);
  }
}

/** Whether text is ASCII, with nothing escaped. */
function isPlain(text: string): boolean {
  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code >= 0x80 || code === BACKSLASH) return false;
  }
  return true;
}

function unquote(text: string): string {
  return JSON.parse(`"${text}"`) as string;
}

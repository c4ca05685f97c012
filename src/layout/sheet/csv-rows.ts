import { StringDecoder } from 'node:string_decoder';
import type { Finding } from '../findings.js';
import { CsvCells, type SplitRow, type Splitting } from './csv-cells.js';

const MAX_ROW_BYTES = 1024 * 1024;
export const SEPARATORS = [',', ';', '\t', '|'] as const;

/** Text is parsed this much at a time, so that the limit on a row holds whatever the chunks are. */
const SLICE = 64 * 1024;
export const SEPARATOR_LINE = /^"?sep=(.)"?[,;\t|]*(\r\n|\n|\r)/i;

/** How many of the first rows show a sheet's titles, headings and width. */
const OPENING_ROWS = 20;

export interface CsvRow extends Splitting {
  /** The line on which the row starts. */
  readonly line: number;
  readonly cells: string[];
  /** The file ends in this row, with no line end. */
  readonly unended?: boolean;
}

/** Chooses from a file's first lines, and from the separator that a `sep=` line declares. */
export type ChooseSplitting = (firstLines: readonly string[], declared?: string) => Splitting;

/**
 * The rows of a CSV file as a spreadsheet saves it, without the blank ones, a group at a time. The
 * first group has the opening rows, and no group is empty. It ends at the first row that it cannot
 * split, since it cannot know where the next one starts.
 */
export async function* readCsvRows(
  text: AsyncIterable<string>,
  choose: ChooseSplitting,
  report: (finding: Finding) => void,
): AsyncGenerator<CsvRow[]> {
  let waiting: CsvRow[] = [];
  let fewest = OPENING_ROWS;
  for await (const rows of splitRows(text, choose, report)) {
    waiting = waiting.concat(rows);
    if (waiting.length < fewest) continue;
    yield waiting;
    [waiting, fewest] = [[], 1];
  }
  if (waiting.length > 0) yield waiting;
}

async function* splitRows(
  text: AsyncIterable<string>,
  choose: ChooseSplitting,
  report: (finding: Finding) => void,
): AsyncGenerator<CsvRow[]> {
  let splitter: CsvSplitter | undefined;
  let head = '';
  const start = (): CsvSplitter => {
    const [declaration = '', declared] = SEPARATOR_LINE.exec(head) ?? [];
    head = head.slice(declaration.length);
    return new CsvSplitter(choose(firstLinesOf(head), declared), declaration ? 2 : 1, report);
  };

  for await (const chunk of text) {
    if (!splitter) {
      head += chunk;
      if (head.length < MAX_ROW_BYTES && !(head.length >= SLICE && /[\r\n]/.test(chunk))) continue;
      splitter = start();
      yield* splitter.feed(head);
    } else yield* splitter.feed(chunk);
    if (splitter.failed) return;
  }
  if (!splitter) yield* (splitter = start()).feed(head);
  if (!splitter.failed) yield splitter.end();
}

/** The opening lines that are not blank rows. */
export function firstLinesOf(text: string): string[] {
  return text
    .replace(SEPARATOR_LINE, '')
    .split(/[\r\n]/)
    .filter((line) => /[^\s,;|"]/.test(line))
    .slice(0, OPENING_ROWS);
}

/** Splits one line, near enough to count its cells and see what they start with. */
export function roughCells(line: string, separator: string): string[] {
  return line
    .replace(/"([^"]*)"/g, (_, inner: string) => inner.replaceAll(separator, ' '))
    .split(separator);
}

class CsvSplitter {
  failed = false;
  private readonly decoder = new StringDecoder();
  /** The start of a row that has not yet ended. */
  private pending = '';
  private sinceLastRow = 0;

  constructor(
    private readonly splitting: Splitting,
    private line: number,
    private readonly report: (finding: Finding) => void,
  ) {}

  *feed(text: string): Generator<CsvRow[]> {
    const bytes = Buffer.from(text);
    for (let start = 0; start < bytes.length && !this.failed; start += SLICE) {
      const slice = bytes.subarray(start, start + SLICE);
      this.sinceLastRow += slice.length;
      const rows = this.split(this.pending + this.decoder.write(slice), false);
      if (this.sinceLastRow > MAX_ROW_BYTES) {
        this.fail(
          `the row is longer than the limit of ${MAX_ROW_BYTES} bytes; a quote may be unclosed`,
        );
      }
      yield rows;
    }
  }

  end(): CsvRow[] {
    const rows = this.split(this.pending, true);
    if (this.pending !== '') this.fail('a quote opens here and is never closed');
    return rows;
  }

  private split(text: string, ended: boolean): CsvRow[] {
    const source = new CsvCells(text, this.splitting);
    // A CR at the end of the text may be half of a line end.
    const reach = ended ? Infinity : text.length - 1;
    const rows: CsvRow[] = [];
    let at = 0;
    while (at < text.length) {
      const row = source.rowAt(at);
      if (!row || row.end >= reach) break;
      this.take(row, row.end === text.length, rows);
      at = source.after(row);
    }
    this.pending = text.slice(at);
    return rows;
  }

  private take({ cells, lineEnds }: SplitRow, unended: boolean, rows: CsvRow[]): void {
    const { line } = this;
    const { separator, quoting } = this.splitting;
    this.line += 1 + lineEnds;
    this.sinceLastRow = 0;
    if (lineEnds > 0 && cells.some((cell) => holdsRow(cell, cells.length, separator))) {
      const message = `a quote opens here and closes on line ${line + lineEnds}, with a whole row inside it; remove the stray quotes`;
      this.report({ severity: 'error', line, message });
    } else if (!isBlank(cells)) {
      rows.push({ line, cells, separator, quoting, unended });
    }
  }

  private fail(message: string): void {
    this.failed = true;
    this.report({ severity: 'error', line: this.line, message });
  }
}

/** Two stray quotes in one column make a single row of two, and it has the right number of cells. */
function holdsRow(cell: string, width: number, separator: string): boolean {
  return width > 1 && /[\r\n]/.test(cell) && cell.split(separator).length >= width;
}

export function isBlank(cells: readonly string[]): boolean {
  return cells.every((cell) => cell.trim() === '');
}

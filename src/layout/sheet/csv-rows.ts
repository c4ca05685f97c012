import { Parser } from 'csv-parse';
import { errorCode } from '../../system/errors.js';
import type { Finding } from '../findings.js';

const MAX_ROW_BYTES = 1024 * 1024;
export const SEPARATORS = [',', ';', '\t', '|'] as const;

/** Text is parsed this much at a time, so that the limit on a row holds whatever the chunks are. */
const SLICE = 64 * 1024;
export const SEPARATOR_LINE = /^"?sep=(.)"?[,;\t|]*(\r\n|\n|\r)/i;

/** How many of the first rows show a sheet's titles, headings and width. */
const OPENING_ROWS = 20;

/** How a line is split into cells. */
export interface Splitting {
  readonly separator: string;
  /** Where this is false, a quote is a character like any other. */
  readonly quoting: boolean;
}

export interface CsvRow extends Splitting {
  /** The line on which the row starts. */
  readonly line: number;
  readonly cells: string[];
  /** The file ends in this row, with no line end. */
  unended?: boolean;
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
  if (!splitter.failed) yield await splitter.end();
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
  private readonly parser: Parser;
  private readonly rows: CsvRow[] = [];
  private sinceLastRow = 0;
  /** Until there is a quote, no cell holds a line end. */
  private quoted = false;
  private atLineEnd = true;

  constructor(
    private readonly splitting: Splitting,
    private line: number,
    private readonly report: (finding: Finding) => void,
  ) {
    this.parser = new Parser({
      delimiter: splitting.separator,
      quote: splitting.quoting,
      record_delimiter: ['\r\n', '\n', '\r'],
      relax_column_count: true,
      relax_quotes: true,
    });
    // A flowing stream emits each row as it is parsed. `on_record` would do too, but is slower.
    this.parser.on('data', (cells: string[]) => this.take(cells));
    this.parser.on('error', () => {}); // The callbacks below are given it too.
  }

  async *feed(text: string): AsyncGenerator<CsvRow[]> {
    const bytes = Buffer.from(text);
    this.quoted ||= this.splitting.quoting && text.includes('"');
    if (text !== '') this.atLineEnd = /[\r\n][ \t]*$/.test(text.slice(-80));
    for (let start = 0; start < bytes.length && !this.failed; start += SLICE) {
      const slice = bytes.subarray(start, start + SLICE);
      this.sinceLastRow += slice.length;
      yield await this.step((done) => this.parser.write(slice, done));
    }
  }

  async end(): Promise<CsvRow[]> {
    const rows = await this.step((done) => this.parser.end(done));
    const last = rows.at(-1);
    if (last) last.unended = !this.atLineEnd;
    return rows;
  }

  private take(cells: string[]): void {
    const { line } = this;
    const { separator, quoting } = this.splitting;
    const lineEnds = this.quoted ? (cells.join(' ').match(/\r\n?|\n/g)?.length ?? 0) : 0;
    this.line += 1 + lineEnds;
    this.sinceLastRow = 0;
    if (lineEnds > 0 && cells.some((cell) => holdsRow(cell, cells.length, separator))) {
      const message = `a quote opens here and closes on line ${line + lineEnds}, with a whole row inside it; remove the stray quotes`;
      this.report({ severity: 'error', line, message });
    } else if (!isBlank(cells)) {
      this.rows.push({ line, cells, separator, quoting });
    }
  }

  private async step(act: (done: (error?: unknown) => void) => void): Promise<CsvRow[]> {
    const error = await new Promise(act);
    // The parser's own messages quote the row.
    if (errorCode(error) === 'CSV_QUOTE_NOT_CLOSED')
      this.fail('a quote opens here and is never closed');
    else if (error) this.fail('cannot be split into cells; check its quotes');
    else if (this.sinceLastRow > MAX_ROW_BYTES) {
      this.fail(
        `the row is longer than the limit of ${MAX_ROW_BYTES} bytes; a quote may be unclosed`,
      );
    }
    return this.rows.splice(0);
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

/** How a line is split into cells. */
export interface Splitting {
  readonly separator: string;
  /** Where this is false, a quote is a character like any other. */
  readonly quoting: boolean;
}

export interface SplitRow {
  readonly cells: string[];
  /** How many line ends stand inside its cells. */
  readonly lineEnds: number;
  /** Where its own line end stands, or the text ends. */
  readonly end: number;
}

const LINE_END = /\r\n?|\n/g;
/** What may follow a closing quote, besides the separator. NUL is a byte that was no character. */
const AFTER_QUOTE = ['', '\r', '\n', '\0'];

/**
 * Splits a text into rows of cells. A row ends at CR, LF or both. A quote counts only at the start
 * of a cell, and a cell that goes on after its closing quote keeps both quotes.
 */
export class CsvCells {
  private readonly separators: Finder;
  private readonly quotes: Finder;
  private readonly returns: Finder;
  private readonly lineFeeds: Finder;

  constructor(
    private readonly text: string,
    private readonly splitting: Splitting,
  ) {
    this.separators = new Finder(text, splitting.separator);
    this.quotes = new Finder(text, '"');
    this.returns = new Finder(text, '\r');
    this.lineFeeds = new Finder(text, '\n');
  }

  /** The row that starts here, or undefined if the text ends inside quotes. Ask for rows in order. */
  rowAt(start: number): SplitRow | undefined {
    const { separator, quoting } = this.splitting;
    const end = this.lineEndFrom(start);
    if (quoting && this.quotes.from(start) < end) return this.quotedRowAt(start);
    return { cells: this.text.slice(start, end).split(separator), lineEnds: 0, end };
  }

  /** Where the next row starts. */
  after({ end }: SplitRow): number {
    return end + (this.text.startsWith('\r\n', end) ? 2 : 1);
  }

  private quotedRowAt(start: number): SplitRow | undefined {
    const { text } = this;
    const { separator } = this.splitting;
    const cells: string[] = [];
    let lineEnds = 0;
    for (let at = start; ;) {
      let quoted = '';
      if (text[at] === '"') {
        const first = this.quotes.from(at + 1);
        let closing = first;
        while (text[closing + 1] === '"') closing = this.quotes.from(closing + 2);
        if (closing === text.length) return undefined;

        quoted = text.slice(at + 1, closing);
        if (closing > first) quoted = quoted.replaceAll('""', '"');
        if (this.lineEndFrom(at) < closing) lineEnds += quoted.match(LINE_END)!.length;
        at = closing + 1;
        const next = text.charAt(at);
        if (next !== separator && !AFTER_QUOTE.includes(next)) quoted = `"${quoted}"`;
      }
      const lineEnd = this.lineEndFrom(at);
      const end = Math.min(this.separators.from(at), lineEnd);
      cells.push(quoted + text.slice(at, end));
      if (end === lineEnd) return { cells, lineEnds, end };
      at = end + 1;
    }
  }

  private lineEndFrom(start: number): number {
    return Math.min(this.returns.from(start), this.lineFeeds.from(start));
  }
}

/** Finds one character, and remembers where, so that no stretch of the text is searched twice. */
class Finder {
  private found = -1;

  constructor(
    private readonly text: string,
    private readonly character: string,
  ) {}

  /** The text's length where there is no more. `start` must never fall. */
  from(start: number): number {
    if (this.found < start) {
      const index = this.text.indexOf(this.character, start);
      this.found = index < 0 ? this.text.length : index;
    }
    return this.found;
  }
}

import { MESSAGE_CLASS } from '../../envelope/batch.js';

/** A damaged listing must not cause a log-in for each of very many words. */
const MOST_WORDS = 100;

/** What TDClient's query file says is waiting. */
export interface Listing {
  readonly classes: readonly string[];
  readonly readRows: number;
  /** Rows whose class is not 8 letters or digits. */
  readonly oddRows: number;
  /** Rows with no `,CLS=`. Each may be a heading, or a file that waits. */
  readonly unreadRows: number;
  /** The words of the odd and unread rows that have the form of a class. */
  readonly words: readonly string[];
}

export function readListing(text: string): Listing {
  const classes: string[] = [];
  const words: string[] = [];
  let [readRows, oddRows, unreadRows] = [0, 0, 0];
  for (const row of text.toUpperCase().split(/[\r\n]+/)) {
    if (!/[^\s=*_-]/.test(row)) continue; // A blank line, or a rule.
    const named = Array.from(row.matchAll(/,CLS=([^,]*)/g), ([, name = '']) => name.trim());
    const good = named.filter((name) => MESSAGE_CLASS.test(name));
    classes.push(...good);
    if (named.length === 0) unreadRows++;
    else if (good.length < named.length) oddRows++;
    else {
      readRows++;
      continue;
    }
    words.push(...row.split(/[^A-Z0-9]+/, MOST_WORDS).filter((word) => /^[A-Z].{7}$/.test(word)));
  }
  return {
    classes: [...new Set(classes)],
    readRows,
    oddRows,
    unreadRows,
    words: [...new Set(words)].slice(0, MOST_WORDS),
  };
}

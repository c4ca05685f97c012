import { imageByte } from '../image.js';
import { workspace } from '../workspace.js';

const { bytes, view } = workspace;

/**
 * A set of texts. One of up to four bytes, as nearly all codes are, is looked up as a number in a
 * hash table of its own: a `Set` takes as long as all the rest of reading the field.
 */
export class CodeSet {
  /** Zero is a free place. */
  private readonly short: Int32Array;
  private readonly long = new Set<string>();

  constructor(codes: readonly string[]) {
    this.short = new Int32Array(2 ** Math.ceil(Math.log2(8 * codes.length + 2)));
    for (const code of codes) {
      const spelling = Array.from(code, (character) => imageByte(character.codePointAt(0)!));
      const word = spelling.reduce((word, byte) => (word >>> 8) | (byte << 24), 0);
      if (spelling.length > 4) this.long.add(String.fromCharCode(...spelling));
      else this.short[placeOf(word, this.short)] = word;
    }
  }

  has(start: number, end: number): boolean {
    if (end - start > 4) return this.long.has(bytes.toString('latin1', start, end));
    const word = view.getInt32(start, true) << (32 - ((end - start) << 3));
    return this.short[placeOf(word, this.short)] !== 0;
  }
}

/** Where a word is in the table, or else the free place where it would go. */
function placeOf(word: number, table: Int32Array): number {
  const last = table.length - 1;
  let place = Math.imul(word, 0x9e3779b1) >>> Math.clz32(last);
  while (table[place] !== word && table[place] !== 0) place = (place + 1) & last;
  return place;
}

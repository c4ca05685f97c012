import { imageByte } from '../image.js';
import { workspace } from '../workspace.js';

const { bytes, view } = workspace;

/** A set of texts. One of up to four bytes, as most codes are, is looked up as a number. */
export class CodeSet {
  private readonly short = new Set<number>();
  private readonly long = new Set<string>();

  constructor(codes: readonly string[]) {
    for (const code of codes) {
      const spelling = Array.from(code, (character) => imageByte(character.codePointAt(0)!));
      if (spelling.length > 4) this.long.add(String.fromCharCode(...spelling));
      else this.short.add(spelling.reduce((word, byte) => (word >>> 8) | (byte << 24), 0));
    }
  }

  has(start: number, end: number): boolean {
    if (end - start > 4) return this.long.has(bytes.toString('latin1', start, end));
    return this.short.has(view.getInt32(start, true) << (32 - 8 * (end - start)));
  }
}

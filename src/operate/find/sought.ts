import { isAscii } from 'node:buffer';
import { UsageError } from '../../system/errors.js';
import { fold, foldBytes } from './fold.js';

const LONGEST = 200;
/** V8 makes a string of this size ten times faster, byte for byte, than one of 512 KiB. */
export const WINDOW_BYTES = 32 * 1024;
/** As XML's `&#x00F1;`, with an accent of its own and a separator after it. */
const MOST_BYTES_OF_A_CHARACTER = 20;
const AMPERSAND = 0x26;

/**
 * The value that `saigd find` looks for. Letter case, accents, spaces, dashes and apostrophes
 * make no difference. No error quotes it.
 */
export class Sought {
  /** No spelling of it takes more bytes. */
  readonly mostBytes: number;
  private readonly anywhere: RegExp;
  private readonly whole: RegExp;
  private readonly hasLetters: boolean;

  constructor(text: string) {
    const plain = fold(text)
      .trim()
      .replace(/^(\d{3})(\d\d)(\d{4})$/, '$1-$2-$3');
    const words = plain.split(/[-'.,\s]+/).filter(Boolean);
    if (words.length === 0) throw new UsageError('there is nothing to look for');
    if (plain.length > LONGEST)
      throw new UsageError(`what you look for must be one value, of at most ${LONGEST} characters`);

    const source = words.map(patternOf).join("[-'., ]{0,3}");
    this.anywhere = new RegExp(source, 'i');
    this.whole = new RegExp(`^\\s*${source}\\.?\\s*$`, 'i');
    this.mostBytes = plain.length * MOST_BYTES_OF_A_CHARACTER;
    this.hasLetters = /[^\d\s.'-]/.test(plain);
  }

  /** `text` must be folded, as for `isIn`. */
  equals(text: string): boolean {
    return this.whole.test(text);
  }

  isIn(text: string): boolean {
    return this.anywhere.test(text);
  }

  /** The quick test that spares most bytes from being decoded. */
  isInBytes(bytes: Buffer): boolean {
    for (let at = 0; ; at += WINDOW_BYTES - this.mostBytes) {
      if (this.isIn(this.textOf(bytes.subarray(at, at + WINDOW_BYTES)))) return true;
      if (at + WINDOW_BYTES >= bytes.length) return false;
    }
  }

  /** The bytes as text, folded as far as this value needs. */
  textOf(bytes: Buffer): string {
    const isPlain = !this.hasLetters || (isAscii(bytes) && !bytes.includes(AMPERSAND));
    return isPlain ? bytes.toString('latin1') : foldBytes(bytes);
  }
}

function patternOf(word: string): string {
  const separator = /^\d+$/.test(word) ? '-?' : "(?:[-'.]|[-'.,]? )?";
  return Array.from(word, (character) => character.replace(/[$(-+?[-^{-}]/, '\\$&')).join(
    separator,
  );
}

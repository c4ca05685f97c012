import { workspace } from '../workspace.js';
import { imageByte } from '../image.js';

const { bytes } = workspace;

const ROOT = 1;

/** A set of texts, as a trie, so that a field is looked up without making a string of it. */
export class CodeSet {
  /** Each byte that occurs has a column of `next`. Column 0 and state 0 lead nowhere. */
  private readonly columns = new Uint8Array(256);
  private readonly width: number;
  private readonly next: Int32Array;
  private readonly accepts: Uint8Array;

  constructor(codes: readonly string[]) {
    const spellings = codes.map((code) => Array.from(code, (c) => imageByte(c.codePointAt(0)!)));
    const all = spellings.flat();
    let width = 1;
    for (const byte of all) this.columns[byte] ||= width++;
    this.width = width;
    this.accepts = new Uint8Array(all.length + ROOT + 1);
    this.next = new Int32Array(this.accepts.length * width);

    let states = ROOT;
    for (const spelling of spellings) {
      let state = ROOT;
      for (const byte of spelling) {
        state = this.next[state * width + this.columns[byte]!] ||= ++states;
      }
      this.accepts[state] = 1;
    }
  }

  has(start: number, end: number): boolean {
    const { next, width, columns } = this;
    let state = ROOT;
    for (let at = start; at < end; at++) state = next[state * width + columns[bytes[at]!]!]!;
    return this.accepts[state] === 1;
  }
}

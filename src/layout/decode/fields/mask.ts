import type { Field } from '../../layout.js';

const PARTS = /CCYY|YY|MM|DD|hh|mm|ss|f+/g;
export const ISO_MASK = 'CCYY-MM-DDThh:mm:ss.ffffff';

/** How to move the digits of a date or timestamp to their places in ISO 8601. */
export class Mask {
  readonly text: Uint8Array;
  /** For each byte of the mask, its place in the output, or -1 for punctuation. */
  readonly places: Int8Array;
  readonly outputLength: number;
  readonly firstYear: number;

  constructor({ mask, firstYear }: Pick<Field, 'mask' | 'firstYear'>) {
    this.text = Buffer.from(mask, 'latin1');
    this.places = new Int8Array(mask.length).fill(-1);
    for (const { 0: part, index } of mask.matchAll(PARTS)) {
      for (let i = 0; i < part.length; i++) this.places[index + i] = ISO_MASK.indexOf(part) + i;
    }
    this.outputLength = Math.max(...this.places) + 1;
    this.firstYear = firstYear;
  }
}

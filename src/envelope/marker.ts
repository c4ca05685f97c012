import { CR, LF } from '../text/lines.js';

export type RecordKind = 'header' | 'trailer' | 'network';

/** Where an envelope record starts. `undecided`: one may start here, but the text ends too soon. */
export interface Marker {
  readonly at: number;
  readonly kind: RecordKind | 'undecided';
}

const KINDS: ReadonlyMap<string, RecordKind> = new Map([
  ['O*N05', 'header'],
  ['O*N95', 'trailer'],
  ['O*N01', 'network'],
  ['O*N99', 'network'],
]);
export const MARKER_BYTES = 5;

/** In mid-line, `O*N05` could be data (X12 is full of stars), so more of the record must match. */
const UNMISTAKABLE = /^O\*N[09]5[^,\r\n]{0,32},CLS=/;
const UNMISTAKABLE_BYTES = 42;

const LETTER_O = 0x4f;
const STAR = 0x2a;
/** The native search runs at memory speed as long as the needle's first byte is rare. */
const NEEDLE = Buffer.from('*N');

export function kindAt(text: Buffer, at: number): RecordKind | undefined {
  return KINDS.get(text.toString('latin1', at, at + MARKER_BYTES));
}

/**
 * Finds the first envelope record in `text`. `startsLine` says whether `text` starts a line, and
 * `final` that nothing follows it.
 */
export function findMarker(text: Buffer, startsLine: boolean, final: boolean): Marker | undefined {
  for (let star = text.indexOf(NEEDLE, 1); star > 0; star = text.indexOf(NEEDLE, star + 2)) {
    const at = star - 1;
    if (text[at] !== LETTER_O) continue;
    if (!final && at + UNMISTAKABLE_BYTES > text.length) return { at, kind: 'undecided' };
    const kind = kindAt(text, at);
    if (kind === undefined) continue;
    const first = at === 0 ? startsLine : text[at - 1] === LF || text[at - 1] === CR;
    if (first || UNMISTAKABLE.test(text.toString('latin1', at, at + UNMISTAKABLE_BYTES))) {
      return { at, kind };
    }
  }
  const at = text.length - (text.at(-1) === STAR ? 2 : 1);
  return !final && text[at] === LETTER_O ? { at, kind: 'undecided' } : undefined;
}

import type { Match, RecordType } from '../layout.js';

const SPACE = 0x20;

export interface Test {
  readonly offset: number;
  readonly spellings: readonly Uint8Array[];
}

interface Candidate<T> {
  readonly record: T;
  readonly onlyFirst: boolean;
  readonly onlyLast: boolean;
  readonly tests: readonly Test[];
}

/** Tells the record type of a fixed-width line. */
export class Recogniser<T extends { readonly definition: RecordType }> {
  private readonly candidates: readonly Candidate<T>[];

  constructor(records: readonly T[]) {
    const rank = ({ definition: { match, position } }: T): number =>
      match.length > 0 ? 0 : position ? 1 : 2;
    this.candidates = records
      .toSorted((a, b) => rank(a) - rank(b))
      .map((record) => ({
        record,
        onlyFirst: record.definition.position === 'first',
        onlyLast: record.definition.position === 'last',
        tests: record.definition.match.map(testOf),
      }));
  }

  recognise(
    bytes: Uint8Array,
    start: number,
    end: number,
    first: boolean,
    last: boolean,
  ): T | undefined {
    for (let i = 0; i < this.candidates.length; i++) {
      const { record, onlyFirst, onlyLast, tests } = this.candidates[i]!;
      if ((onlyFirst && !first) || (onlyLast && !last)) continue;
      let passed = 0;
      while (passed < tests.length && passes(tests[passed]!, bytes, start, end)) passed++;
      if (passed === tests.length) return record;
    }
    return undefined;
  }
}

export function testOf({ at, is }: Match): Test {
  return { offset: at - 1, spellings: is.map((text) => Buffer.from(text, 'latin1')) };
}

/** A short line is read as if padded with spaces. */
export function passes(
  { offset, spellings }: Test,
  bytes: Uint8Array,
  start: number,
  end: number,
): boolean {
  const at = start + offset;
  for (const text of spellings) {
    let i = 0;
    while (i < text.length && text[i] === (at + i < end ? bytes[at + i] : SPACE)) i++;
    if (i === text.length) return true;
  }
  return false;
}

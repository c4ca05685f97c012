import type { TextEncoding } from '../decoding.js';
import type { Plan } from './plan.js';
import { LINE_LIMIT } from './workspace.js';

const LF = 0x0a;
const CR = 0x0d;

const LONGEST_FIRST_RECORD = 8192;
/** This many known records in a row show that a record starts where the first of them does. */
const CONVINCING_RUN = 8;

/** The payload cannot be cut into records from here on. */
export class SplitError extends Error {}

/**
 * Cuts a payload that has no line ends by the length of each record's type. `content` is where its
 * last record's text ends, or Infinity while more is to come.
 */
export class LengthSplitter {
  /** Where all types are equally long, a blank or unknown record can be stepped over. */
  private readonly commonLength: number | undefined;

  constructor(
    private readonly plan: Plan,
    private readonly encoding: TextEncoding,
  ) {
    const kept = plan.layout.records.filter(({ ignore }) => !ignore);
    const [length, ...others] = new Set(kept.map(({ length }) => length));
    this.commonLength = others.length === 0 ? length : undefined;
  }

  /**
   * Whether text with no line end inside it is several records, not one line. With a line end
   * after it, it must come out even: otherwise it is more likely one line that is too long.
   */
  holdsSeveral(text: Buffer, start: number, content: number): boolean {
    if (content - start <= (this.lengthAt(text, start, true, content) ?? Infinity)) return false;
    if (!text.includes(LF, content) && !text.includes(CR, content)) return true;
    try {
      for (let at = start; at < content;) at = this.recordEnd(text, at, at === start, content);
      return true;
    } catch {
      return false;
    }
  }

  recordEnd(text: Buffer, start: number, first: boolean, content: number): number {
    if (start >= content) return text.length;
    const length = this.lengthAt(text, start, first, content);
    if (length === undefined) {
      throw new SplitError('the payload has no line ends, and this record is of no known length');
    }
    let end = start + length;
    if (this.encoding === 'utf-8-characters') {
      const most = Math.min(start + 4 * length, text.length);
      for (let at = start; at <= end && at < most; at++) if (text[at]! >> 6 === 2) end++;
    }
    if (end - start > LINE_LIMIT) throw new SplitError(TOO_LONG);
    if (end <= text.length && text[end - 1] !== LF && text[end - 1] !== CR) return end;
    throw new SplitError(
      'the payload has no line ends, and stops part-way through this record: it is truncated, ' +
        'or its encoding must be set to utf-8-characters',
    );
  }

  private lengthAt(
    text: Buffer,
    start: number,
    first: boolean,
    content: number,
  ): number | undefined {
    const { recogniser } = this.plan;
    const last = recogniser.recognise(text, start, text.length, first, true);
    const record =
      last && content - start <= last.length
        ? last
        : recogniser.recognise(text, start, text.length, first, false);
    const length = record?.definition.length ?? this.commonLength;
    const opens = record?.definition.position === 'first';
    return length ?? (opens ? this.firstRecordLength(text, start, content) : undefined);
  }

  /** A first record of no fixed length ends where a run of known records starts. */
  private firstRecordLength(text: Buffer, start: number, content: number): number | undefined {
    const most = Math.min(text.length, start + LONGEST_FIRST_RECORD);
    for (let end = start + 1; end < most; end++) {
      let at = end;
      for (let run = 1; at < text.length; run++) {
        const record = this.plan.recogniser.recognise(text, at, text.length, false, false);
        if (!record?.definition.match.length || record.definition.length === undefined) break;
        at += record.length;
        if (at <= text.length && (at >= content || run === CONVINCING_RUN)) return end - start;
      }
    }
    return undefined;
  }
}

export const TOO_LONG = `is longer than the limit of ${LINE_LIMIT} bytes`;

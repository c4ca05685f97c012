import { type Check, checksOf } from './elements.js';
import type { Guide } from './guide.js';
import { LoopWalker } from './loops.js';
import type { Segment } from './segment.js';

/** Outermost first. A trailer's first element counts what it encloses, and its second repeats `control`. */
export const LEVELS = [
  { header: 'ISA', trailer: 'IEA', control: 13, counts: 'groups' },
  { header: 'GS', trailer: 'GE', control: 6, counts: 'transaction sets' },
  { header: 'ST', trailer: 'SE', control: 2, counts: 'segments' },
] as const;

export type Level = (typeof LEVELS)[number];

const LEVEL_BY_ID = new Map<string, Level>(
  LEVELS.flatMap((level) => [
    [level.header, level],
    [level.trailer, level],
  ]),
);

/** An interchange, a group or a transaction set whose trailer has not come yet. */
export interface Open {
  readonly level: Level;
  readonly header: Segment;
  count: number;
}

/** GE01 has six digits, so no group holds more sets. */
const MOST_SETS = 999_999;
/** A guide's notes concern only a set's first segments, so no more than this many are kept. */
const SEGMENTS_KEPT = 1000;

/** Checks a payload's segments in order, on reading and on writing alike. */
export class Nesting {
  /** Outermost first. */
  readonly open: Open[] = [];
  private readonly setNumbers = new Set<string>();
  private set: { walker: LoopWalker; segments: Segment[] } | undefined;
  private readonly checks: ReadonlyMap<string, readonly Check[]>;

  constructor(private readonly guide: Guide) {
    this.checks = new Map(
      Object.entries(guide.elements).map(([id, rules]) => [id, checksOf(rules)]),
    );
  }

  add(segment: Segment): void {
    const { id } = segment;
    this.checks.get(id)?.forEach((check) => check(segment));
    const level = LEVEL_BY_ID.get(id);
    if (level) for (const unclosed of this.endedBy(id)) this.abandon(unclosed);
    if (level?.header === id) this.begin(level, segment);

    const innermost = this.open.at(-1);
    if (innermost && this.set) {
      innermost.count++;
      this.set.walker.step(segment);
      if (this.set.segments.length < SEGMENTS_KEPT) this.set.segments.push(segment);
    } else if (!level) {
      segment.error(undefined, `${id} is outside a transaction set`);
    }
    if (level?.trailer === id) this.finish(level, segment);
  }

  end(): void {
    for (const unclosed of this.open.toReversed()) this.abandon(unclosed);
  }

  /** Those whose trailers must come before a segment with this id, innermost first. */
  endedBy(id: string): Open[] {
    const depth = LEVELS.findIndex(({ header, trailer }) => id === header || id === trailer);
    if (depth < 0) return [];
    return this.open
      .filter(({ level }) => LEVELS.indexOf(level) >= depth && level.trailer !== id)
      .reverse();
  }

  private begin(level: Level, header: Segment): void {
    const parent = this.open.at(-1);
    const expected = LEVELS[LEVELS.indexOf(level) - 1];
    // Only a transaction set may come with no envelope around it.
    if (parent?.level !== expected && (parent || level.header !== 'ST')) {
      header.error(undefined, `${header.id} has no ${expected?.header} before it`);
    }
    if (parent) parent.count++;
    if (!header.has(level.control)) header.error(level.control, 'the control number is missing');
    if (level.header === 'GS') this.setNumbers.clear();
    if (level.header === 'ST') this.beginSet(header);
    this.open.push({ level, header, count: 0 });
  }

  private beginSet(header: Segment): void {
    if (header.element(1) !== this.guide.id) header.error(1, `the set is not a ${this.guide.id}`);
    if (this.setNumbers.has(header.element(2))) {
      header.warning(2, 'an earlier set has the same control number');
    }
    if (this.setNumbers.size < MOST_SETS) this.setNumbers.add(header.element(2).slice(0, 9));
    this.set = { walker: new LoopWalker(this.guide.table), segments: [] };
  }

  private finish(level: Level, trailer: Segment): void {
    const open = this.open.at(-1);
    if (open?.level !== level) {
      return trailer.error(undefined, `${trailer.id} has no ${level.header} before it`);
    }
    if (!trailer.has(1) || Number(trailer.element(1)) !== open.count) {
      trailer.error(1, `is not the number of ${level.counts}, which is ${open.count}`);
    }
    if (trailer.element(2) !== open.header.element(level.control)) {
      trailer.error(2, `differs from ${open.header.designator(level.control)}`);
    }
    if (this.set) this.guide.checkSet(open.header, this.set.segments);
    this.pop();
  }

  private abandon({ level, header }: Open): void {
    header.error(undefined, `${level.header} is not closed by ${level.trailer}`);
    this.pop();
  }

  private pop(): void {
    this.open.pop();
    this.set = undefined;
  }
}

import { distance } from 'fastest-levenshtein';
import type { Field } from '../layout.js';
import { keysOf, wordsOf } from './keys.js';
import type { SheetRow } from './sheet.js';
import { suggestsTax } from './tax-marks.js';

/** The earlier field that a row is taken to be. */
export interface Match {
  readonly field: Field;
  /** False where the names are only alike. */
  readonly sure: boolean;
}

export interface Matching {
  readonly matches: ReadonlyMap<SheetRow, Match>;
  /** Fields whose name several rows have. None of them gets it: it may be another person's. */
  readonly contested: ReadonlyMap<Field, readonly SheetRow[]>;
}

/** A word that one name has and the other lacks makes it another person's field, or another kind. */
const TELLING_WORD = /^(student|parent|spouse|preparer|fti|nslds|flags|non?|not|\d+)$/;
/** How much of the longer name the shorter one must make up. */
const LEAST_SHARE = 0.6;

/** Pairs rows with the earlier layout's fields by name alone, since any field may have moved. */
export function matchRows(rows: readonly SheetRow[], earlier: readonly Field[]): Matching {
  const matches = new Map<SheetRow, Match>();
  const contested = new Map<Field, SheetRow[]>();
  const open = new Map(rows.map((row) => [row, keysOf(row)]));
  const free = new Set(earlier);
  const pair = (row: SheetRow, field: Field, sure: boolean): void => {
    matches.set(row, { field, sure });
    open.delete(row);
    free.delete(field);
  };

  const spellings = [(key: string) => key, (key: string) => wordsOf(key).join()];
  for (const choice of [0, 1, 2, 3]) {
    for (const spell of spellings) {
      const fields = groupBy(free, ({ name }) => spell(name));
      const claims = groupBy(open.keys(), (row) => spell(open.get(row)![choice] ?? ''));
      for (const [key, rivals] of claims) {
        const [field, other] = fields.get(key) ?? [];
        if (!field || other) continue;
        if (rivals.length === 1) pair(rivals[0]!, field, true);
        else {
          contested.set(field, rivals);
          free.delete(field);
          for (const row of rivals) open.delete(row);
        }
      }
    }
  }

  const alike = [...open].flatMap(([row, [key]]) => {
    const words = wordsOf(key!);
    return [...free]
      .map((field) => ({ row, field, share: likeness(words, wordsOf(field.name)) }))
      .filter(({ share }) => share >= LEAST_SHARE);
  });
  for (const { row, field } of alike.sort((a, b) => b.share - a.share))
    if (open.has(row) && free.has(field)) pair(row, field, false);
  return { matches, contested };
}

/** 0 unless one name merely adds words to the other. A changed word may be a changed meaning. */
function likeness(a: readonly string[], b: readonly string[]): number {
  const [shorter, longer] = a.length < b.length ? [a, b] : [b, a];
  const lacking = (words: readonly string[], from: readonly string[]): string[] =>
    words.filter((word) => !from.some((other) => isSameWord(word, other)));
  if (lacking(shorter, longer).length > 0) return 0;
  if (lacking(longer, shorter).some((word) => TELLING_WORD.test(word) || suggestsTax(word)))
    return 0;
  return shorter.length / longer.length;
}

/** A long word may be misprinted. */
function isSameWord(a: string, b: string): boolean {
  return a === b || (Math.min(a.length, b.length) >= 5 && distance(a, b) === 1);
}

function groupBy<T>(items: Iterable<T>, keyOf: (item: T) => string): Map<string, T[]> {
  const groups = new Map<string, T[]>();
  for (const item of items) {
    const key = keyOf(item);
    groups.set(key, [...(groups.get(key) ?? []), item]);
  }
  return groups;
}

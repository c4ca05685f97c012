import type { DataRecord } from '../../layout/layout.js';
import type { Random } from '../../layout/format.js';
import type { ElementRules } from './elements.js';
import type { Position } from './loops.js';
import type { Segment } from './segment.js';

/** An implementation guide: how one transaction set is put together. */
export interface Guide {
  /** ST01. */
  readonly id: string;
  /** GS08. */
  readonly release: string;
  readonly table: readonly Position[];
  readonly elements: Readonly<Record<string, ElementRules>>;
  /** Whether BGN02 repeats the set's control number. */
  readonly repeatsControlNumber: boolean;
  /** Puts elements in their places, where the guide misleads senders. Undefined if none moves. */
  rearrange?(id: string, elements: readonly string[]): Rearranged | undefined;
  /** The guide's notes to the user, checked once a set is whole. */
  checkSet(header: Segment, segments: readonly Segment[]): void;
  /** The segments between ST and SE, made up. */
  sample(random: Random): DataRecord[];
}

export interface Rearranged {
  readonly elements: readonly string[];
  /** The warning that says what has moved. */
  readonly message: string;
}

export const CONTROL_NUMBER: ElementRules = { shortest: { 2: 4 } };
export const BEGINNING: ElementRules = { notes: ['C0504'], time: 4 };
export const PARTY: ElementRules = { notes: ['R0203', 'P0304'], shortest: { 4: 2 } };

/** Warns unless a segment with this id has one of `qualifiers` as its first element. */
export function expectQualifier(
  header: Segment,
  segments: readonly Segment[],
  id: string,
  ...qualifiers: readonly string[]
): void {
  if (!segments.some((segment) => segment.id === id && qualifiers.includes(segment.element(1)))) {
    header.warning(undefined, `the set has no ${id} whose ${id}01 is ${qualifiers.join(' or ')}`);
  }
}

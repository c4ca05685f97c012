import type { Random } from '../../layout/format.js';
import type { DataRecord } from '../../layout/layout.js';
import { BEGINNING, CONTROL_NUMBER, type Guide, PARTY, expectQualifier } from './guide.js';
import type { Position } from './loops.js';
import type { Segment } from './segment.js';

const exactly = (uses: number, id: string): Position => ({ id, min: uses, max: uses });

/** Transaction set 131. */
export const transcriptAcknowledgment: Guide = {
  id: '131',
  release: '004010',
  repeatsControlNumber: false,
  table: [
    exactly(1, 'ST'),
    exactly(1, 'BGN'),
    exactly(2, 'N1'),
    exactly(2, 'REF'),
    exactly(2, 'QTY'),
    { id: 'SUM', min: 0, max: 1 },
    exactly(1, 'IN2'),
    exactly(1, 'SE'),
  ],
  elements: {
    ST: CONTROL_NUMBER,
    BGN: BEGINNING,
    N1: PARTY,
    REF: { notes: ['R0203'] },
    QTY: { notes: ['R0204', 'E0204'] },
    SUM: {
      notes: ['C0401', 'C0501', 'C0601', 'P0708', 'P1314'],
      decimals: [4, 5, 6, 7, 8, 9, 12, 16, 17],
      qualifiedDate: 14,
    },
  },
  checkSet,
  sample,
};

function checkSet(header: Segment, segments: readonly Segment[]): void {
  expectQualifier(header, segments, 'N1', 'AS', 'KS');
  expectQualifier(header, segments, 'N1', 'AT', 'KR');
  expectQualifier(header, segments, 'REF', 'F8');
  expectQualifier(header, segments, 'QTY', 'E1');
  expectQualifier(header, segments, 'QTY', 'E2');
  const beginning = segments.find(({ id }) => id === 'BGN');
  if (beginning && !/^.{4,9}$/.test(beginning.element(2))) {
    beginning.warning(2, "must be 4 to 9 characters: it is the transcript's control number");
  }
}

function sample(random: Random): DataRecord[] {
  const transcript = String(random.integer(1000, 999_999));
  return [
    {
      _record: 'BGN',
      transaction_set_purpose_code: '06',
      reference_identification: transcript,
      date: '2026-03-02',
    },
    { _record: 'N1', entity_identifier_code: 'AS', name: 'SAMPLE UNIVERSITY' },
    { _record: 'N1', entity_identifier_code: 'AT', name: 'SAMPLE COLLEGE' },
    {
      _record: 'REF',
      reference_identification_qualifier: 'F8',
      reference_identification: `T${transcript}`,
    },
    {
      _record: 'REF',
      reference_identification_qualifier: 'LR',
      reference_identification: `S${random.integer(100_000, 999_999)}`,
    },
    { _record: 'QTY', quantity_qualifier: 'E1', quantity: random.integer(1, 48) },
    { _record: 'QTY', quantity_qualifier: 'E2', quantity: random.integer(0, 1) },
    {
      _record: 'SUM',
      academic_credit_type_code: 'S',
      cumulative_summary_indicator: 'Y',
      credit_hours_earned: String(random.integer(3, 120)),
      academic_grade_point_average: `3.${random.integer(10, 99)}`,
    },
    { _record: 'IN2', name_component_qualifier: '05', name: 'SAMPLE' },
  ];
}

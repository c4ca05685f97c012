import type { Random } from '../../layout/format.js';
import type { DataRecord } from '../../layout/layout.js';
import {
  BEGINNING,
  CONTROL_NUMBER,
  type Guide,
  PARTY,
  type Rearranged,
  expectQualifier,
} from './guide.js';
import type { Position } from './loops.js';
import type { Segment } from './segment.js';

const optional = (id: string, max = 1, loop?: Position[]): Position => ({ id, min: 0, max, loop });

/** Transaction set 190. */
export const enrollmentVerification: Guide = {
  id: '190',
  release: '004020',
  repeatsControlNumber: true,
  table: [
    { id: 'ST', min: 1, max: 1 },
    { id: 'BGN', min: 1, max: 1 },
    { id: 'ENR', min: 1, max: 1 },
    { id: 'ERP', min: 1, max: 1 },
    { id: 'DTP', min: 1, max: 2 },
    optional('SST'),
    optional('SUM', 6),
    optional('NTE', 10),
    optional('AMT', Infinity, [optional('LQ')]),
    {
      id: 'N1',
      min: 2,
      max: 2,
      loop: [optional('N2'), optional('N3', 2), optional('N4'), optional('PER')],
    },
    {
      id: 'ENT',
      min: 2,
      max: 5,
      loop: [optional('IN2', 5), optional('DMG'), optional('N3', 2), optional('N4')],
    },
    optional('SES', 100, [
      optional('SUM', 6),
      optional('ENR'),
      optional('FOS', 5),
      optional('NTE', 100),
      optional('DEG', 10, [optional('FOS', 2), optional('NTE', 100)]),
    ]),
    { id: 'SE', min: 1, max: 1 },
  ],
  elements: {
    ST: CONTROL_NUMBER,
    BGN: BEGINNING,
    ENR: { notes: ['P0304', 'P0607', 'P1213', 'P1516', 'P1718'], decimals: [6, 7, 8] },
    DTP: { qualifiedDate: 3 },
    N1: PARTY,
    ENT: { notes: ['P020304', 'P050607', 'P0809'], shortest: { 4: 2 } },
    DMG: { notes: ['P0102'], decimals: [9] },
    N4: { notes: ['E0207', 'C0605', 'C0704'], shortest: { 1: 2, 3: 3 } },
  },
  rearrange,
  checkSet,
  sample,
};

/** One note in the guide puts the term and the prior SSN in ENT05 and ENT06, against its table. */
function rearrange(id: string, elements: readonly string[]): Rearranged | undefined {
  if (id !== 'ENT' || (elements[4] !== '57' && elements[4] !== 'U2')) return undefined;
  const [qualifier = '', reference = '', ...rest] = elements.slice(4);
  if (rest.some(Boolean)) return undefined;
  return {
    elements: [...elements.slice(0, 4), '', '', '', qualifier, reference],
    message: 'ENT05 and ENT06 are read as ENT08 and ENT09, where the standard has them',
  };
}

function checkSet(header: Segment, segments: readonly Segment[]): void {
  expectQualifier(header, segments, 'DTP', '382');
  expectQualifier(header, segments, 'N1', '41');
  expectQualifier(header, segments, 'N1', '40');
  expectQualifier(header, segments, 'ENT', '1');
  expectQualifier(header, segments, 'ENT', '2');
  segments.forEach((segment, index) => {
    if (segment.id === 'BGN' && segment.element(2) !== header.element(2)) {
      segment.warning(2, 'differs from ST02');
    }
    if (segment.is('DTP', '382')) expectCode(segment, 2, 'RD8');
    if (segment.is('DTP', '007')) expectCode(segment, 2, 'D8');
    if (segment.is('N1', '41')) expectCode(segment, 3, '73');
    if (segment.is('ENT', '1')) checkStudent(segment, entityLoop(segments, index));
    if (segment.is('ENT', '2')) checkSchool(segment, entityLoop(segments, index));
  });
}

function entityLoop(segments: readonly Segment[], opener: number): Segment[] {
  const rest = segments.slice(opener + 1);
  const end = rest.findIndex(({ id }) => !['IN2', 'DMG', 'N3', 'N4'].includes(id));
  return end < 0 ? rest : rest.slice(0, end);
}

function checkStudent(entity: Segment, loop: readonly Segment[]): void {
  expectCode(entity, 2, 'S2');
  expectCode(entity, 3, '34');
  if (entity.has(8)) expectCode(entity, 8, '57');
  for (const needed of ['IN2', 'N3', 'N4']) {
    if (!loop.some(({ id }) => id === needed)) {
      entity.warning(undefined, `the student's loop has no ${needed}`);
    }
  }
}

function checkSchool(entity: Segment, loop: readonly Segment[]): void {
  expectCode(entity, 2, 'M8');
  expectCode(entity, 3, '73');
  expectCode(entity, 8, 'U2');
  for (const segment of loop) {
    segment.warning(undefined, `${segment.id} belongs in the student's loop, not the school's`);
  }
}

function expectCode(segment: Segment, position: number, code: string): void {
  if (segment.element(position) !== code) {
    segment.warning(position, `should be ${code}, given ${segment.designator(1)}`);
  }
}

function sample(random: Random): DataRecord[] {
  const school = { identification_code_qualifier: '73', identification_code: '099999' };
  return [
    { _record: 'BGN', date: '2026-03-02' },
    {
      _record: 'ENR',
      status_reason_code: random.pick(['EB6', 'EB7', 'EB8']),
      level_code: String(random.integer(21, 24)),
      compulsory_term: 'Y',
      certification_date_format: 'D8',
      certification_date: '2026-02-16',
    },
    { _record: 'ERP' },
    {
      _record: 'DTP',
      date_time_qualifier: '382',
      date_time_period_format_qualifier: 'RD8',
      date_time_period: '20260112-20260508',
    },
    { _record: 'N1', entity_identifier_code: '41', name: 'SAMPLE COLLEGE', ...school },
    { _record: 'N1', entity_identifier_code: '40', name: 'NSLC' },
    {
      _record: 'ENT',
      assigned_number: 1,
      entity_identifier_code: 'S2',
      identification_code_qualifier: '34',
      identification_code: String(random.integer(900_000_001, 999_999_998)),
    },
    { _record: 'IN2', name_component_qualifier: '05', name: 'SAMPLE' },
    { _record: 'IN2', name_component_qualifier: '02', name: 'TESTNAME' },
    {
      _record: 'DMG',
      date_time_period_format_qualifier: 'D8',
      date_of_birth: `${random.integer(1990, 2007)}-06-15`,
    },
    { _record: 'N3', address_information_1: `${random.integer(1, 999)} SAMPLE ST` },
    { _record: 'N4', city_name: 'SAMPLETOWN', state_or_province_code: 'VA', postal_code: '20999' },
    {
      _record: 'ENT',
      assigned_number: 2,
      entity_identifier_code: 'M8',
      ...school,
      reference_identification_qualifier: 'U2',
      reference_identification: 'SPRING 2026',
    },
  ];
}

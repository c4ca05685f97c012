import { parents } from '../support/format-cases.js';
import { catalogue, decode, encode, refusals } from '../support/layouts.js';
import { expectToSurviveDamage, readInPieces } from '../support/syntax.js';

const ISA =
  'ISA*00*          *00*          *ZZ*SAMPLESENDER   *ZZ*SAMPLERECEIVER *260302*0405*^*00402*000000042*0*T*:';

const SET_190 = [
  'ST*190*0001',
  'BGN*11*0001*20260302*040506*ES',
  'ENR*EB6*22*D8*20280515*******Y*D8*20260216',
  'ERP*R2',
  'DTP*382*RD8*20260112-20260508',
  'DTP*007*D8*20260112',
  'NTE**N',
  'N1*41*SAMPLE COLLEGE*73*009999',
  'N1*40*NSLC',
  'ENT*1*S2*34*900112222****57*900112223',
  'IN2*05*SAMPLE',
  'IN2*16*TESTNAME SAMPLE',
  'DMG*D8*20040229',
  'N3*1 SAMPLE ST*APT 2',
  'N4*SAMPLETOWN*VA*20999',
  'ENT*2*M8*73*009999****U2*SPRING 2026',
  'SE*17*0001',
];

const SET_131 = [
  'ST*131*0007',
  'BGN*06*5521*20260302*0405*UT',
  'N1*AS**73*009999',
  'N1*AT*SAMPLE UNIVERSITY',
  'REF*F8*T5521',
  'REF*SY*900112222',
  'QTY*E1*38',
  'QTY*E2*0',
  'SUM*S*U*N*30.5*33*30.5*-1*4*3.50*N*12*240*DB*05152025',
  'IN2*05*SAMPLE',
  'SE*11*0007',
];

const SETS = { 'x12/190': SET_190, 'x12/131': SET_131 };
const join = (segments, ending = '~\n') => segments.map((segment) => segment + ending).join('');
const enveloped = (sets, count = 1, group = 'SV') => [
  ISA,
  `GS*${group}*SAMPLESENDER*SAMPLERECEIVER*20260302*0405*9*X*004020`,
  ...sets,
  `GE*${count}*9`,
  'IEA*1*000000042',
];
const INTERCHANGE = join(enveloped(SET_190));

/** The set with one segment replaced by none or several, and SE01 corrected. */
function changed(set, start, ...replacements) {
  const segments = set.toSpliced(
    set.findIndex((segment) => segment.startsWith(start)),
    1,
    ...replacements,
  );
  return join(segments).replace(/^SE\*\d+/m, `SE*${segments.length}`);
}

async function faults(layout, payload) {
  const { report } = await decode(layout, payload);
  return report.findings.map(
    ({ severity, line, field, code, message }) =>
      `${severity} ${line} ${code ?? [field, message].filter(Boolean).join(': ')}`,
  );
}

test('an interchange of set 190 reads with its values and no finding', async () => {
  const { records, findings } = await decode('x12/190', INTERCHANGE);
  expect(findings).toEqual([]);
  expect(records.map(({ _record }) => _record).join(' ')).toBe(
    'ISA GS ST BGN ENR ERP DTP DTP NTE N1 N1 ENT IN2 IN2 DMG N3 N4 ENT SE GE IEA',
  );
  expect(records[0]).toMatchObject({
    interchange_sender_id: 'SAMPLESENDER',
    interchange_date: '2026-03-02',
    interchange_control_number: '000000042',
    component_element_separator: ':',
  });
  expect(records[4]).toMatchObject({
    _line: 5,
    status_reason_code: 'EB6',
    anticipated_graduation_date: '2028-05-15',
    compulsory_term: 'Y',
    certification_date: '2026-02-16',
  });
  expect(records[11]).toMatchObject({
    identification_code: '900112222',
    reference_identification: '900112223',
  });
  expect(records[14].date_of_birth).toBe('2004-02-29');
  expect(records[18].number_of_included_segments).toBe(17);
});

test('a bare set 131 reads with its values and no finding', async () => {
  const { records, findings } = await decode('x12/131', join(SET_131));
  expect(findings).toEqual([]);
  expect(records.slice(6, 9)).toMatchObject([
    { quantity_qualifier: 'E1', quantity: 38 },
    { quantity_qualifier: 'E2', quantity: 0 },
    {
      credit_hours_included_in_gpa: '30.5',
      range_minimum: '-1',
      academic_grade_point_average: '3.50',
      class_rank: 12,
      class_ranking_date: '05152025',
    },
  ]);
});

const SHAPES = [
  ['one segment a line', 'x12/190', INTERCHANGE],
  ['all on one line', 'x12/190', join(enveloped(SET_190), '~')],
  ['one line and a line end', 'x12/190', `${join(enveloped(SET_190), '~')}\r\n`],
  ['no last line end', 'x12/190', INTERCHANGE.trimEnd()],
  ['CRLF', 'x12/190', join(enveloped(SET_190), '~\r\n')],
  ['a line end as terminator', 'x12/190', join(enveloped(SET_190), '\n')],
  [
    'control characters',
    'x12/190',
    join(enveloped(SET_190), '\x1c').replaceAll('*', '\x1d').replace(':', '\x1f'),
  ],
  ['two interchanges that differ', 'x12/190', INTERCHANGE + INTERCHANGE.replaceAll('*', '|')],
  ['a bare set', 'x12/190', join(SET_190)],
  ['a bare set with other delimiters', 'x12/131', join(SET_131, '\\').replaceAll('*', '|')],
  ['release 4010', 'x12/131', join(enveloped(SET_131, 1, 'AK')).replace('^*00402', 'U*00401')],
  [
    'segments and loops that the guide does not use',
    'x12/190',
    changed(
      SET_190,
      'SE',
      'SES*202601**1',
      'SUM*S*U',
      'DEG*2.4',
      'FOS*M*81',
      'NTE**X',
      'SE*0*0001',
    ),
  ],
];

test.each(SHAPES)('a payload with %s is written again byte for byte', async (_, id, payload) => {
  const { records, findings } = await decode(id, payload);
  expect(findings).toEqual([]);
  expect((await encode(id, records)).toString()).toBe(payload);
});

test.each([0x85, 0x9c, 0xa0, 0xa7, 0xd6, 0xff])(
  'the byte %i serves as a terminator, and is written again',
  async (byte) => {
    for (const segments of [enveloped(SET_190), SET_190]) {
      const payload = Buffer.from(join(segments, String.fromCharCode(byte)), 'latin1');
      const { records, findings } = await decode('x12/190', payload);
      expect([records.length, findings]).toEqual([segments.length, []]);
      expect(await encode('x12/190', records)).toEqual(payload);
    }
  },
);

test('bytes above 0x7F serve as the separators too', async () => {
  const text = INTERCHANGE.replaceAll('*', '\xa6').replace(':', '\xbb').replace('^', '\x87');
  const payload = Buffer.from(text, 'latin1');
  const { records, findings } = await decode('x12/190', payload);
  expect(findings).toEqual([]);
  expect(await encode('x12/190', records)).toEqual(payload);
});

test('a term or a prior SSN in ENT05 and ENT06 is read as if in ENT08 and ENT09', async () => {
  const { ndjson, report } = await decode('x12/190', INTERCHANGE.replace(/\*{4}(?=57|U2)/g, '*'));
  expect(report).toMatchObject({ ok: true, findings: [{ line: 12 }, { line: 18 }] });
  expect(ndjson).toBe((await decode('x12/190', INTERCHANGE)).ndjson);
});

test.each([
  ['x12/190', INTERCHANGE, '- 1 2 3 3 3 3 3 3 3 3 3 12 12 12 12 12 3 3 2 1'],
  ['x12/131', join(SET_131), '- 1 1 1 1 1 1 1 1 1 1'],
  [
    'x12/190',
    join([
      'ST*190*0001',
      'NTE**N',
      'N1*40*NSLC',
      'N3*1 ST',
      'SES*1',
      'NTE**X',
      'DEG*2',
      'FOS*M',
      'SES*2',
      'FOS*M',
      'SE*11*0001',
      ...SET_190.slice(0, 3),
      'SE*4*0001',
    ]),
    '- 1 1 3 1 5 5 7 1 9 1 - 12 12 12',
  ],
])(
  '%s gives each segment to its loop, set, group or interchange (case %#)',
  async (id, payload, lines) => {
    expect(await parents(id, payload)).toBe(lines);
  },
);

test('a payload folded at 80 columns reads the same', async () => {
  const flat = join(enveloped(SET_190), '~');
  const { ndjson } = await decode('x12/190', flat.replace(/.{80}/g, '$&\r\n'));
  expect(ndjson).toBe((await decode('x12/190', flat)).ndjson);
});

test('where the chunks end makes no difference', async () => {
  const payload = INTERCHANGE.repeat(30);
  const whole = await readInPieces('x12/190', payload, payload.length);
  expect(whole.rows).toHaveLength(21 * 30);
  expect(await readInPieces('x12/190', payload, 7)).toEqual(whole);
});

// prettier-ignore
test.each([
  ['SE*17*0001', 'SE*16*0001', 'error 19 number_of_included_segments: is not the number of segments, which is 17'],
  ['SE*17*0001', 'SE*17*0002', 'error 19 transaction_set_control_number: differs from ST02'],
  ['GE*1*9', 'GE*2*9', 'error 20 number_of_transaction_sets_included: is not the number of transaction sets, which is 1'],
  ['GE*1*9', 'GE*1*8', 'error 20 group_control_number: differs from GS06'],
  ['IEA*1', 'IEA*', 'error 21 number_of_included_functional_groups: is not the number of groups, which is 1'],
  ['IEA*1*000000042', 'IEA*1*000000043', 'error 21 interchange_control_number: differs from ISA13'],
  ['SE*17*0001~\n', '', 'error 3 ST is not closed by SE'],
  ['GE*1*9~\n', '', 'error 2 GS is not closed by GE'],
  ['IEA*1*000000042~\n', '', 'error 1 ISA is not closed by IEA'],
  ['000000042~\n', '000000042', 'error 21 the segment has no terminator'],
  ['GE*1*9', 'GE*1*9~GE*1*9', 'error 21 GE has no GS before it'],
  ['GE*1*9', 'ERP*R2~GE*1*9', 'error 20 ERP is outside a transaction set'],
  [/^GS.*\n/m, '', 'error 2 ST has no GS before it'],
  ['*0405*9*', '*0405**', 'error 2 group_control_number: the control number is missing'],
  ['ST*190', 'ST*130', 'error 3 transaction_set_identifier_code: the set is not a 190'],
  ['ERP*R2', 'ERP*R2***X', 'error 6 ERP has more than 3 elements'],
  ['ERP*R2', '900112222*R2', 'error 6 not a segment of this transaction set'],
  [/^ISA.*/, 'ISA*00~', 'error 1 expected ISA or ST, with its delimiters'],
  [/.*/s, '', 'error 1 the payload has no segments'],
])('changing %p to %p is an error', async (from, to, fault) => {
  expect(await faults('x12/190', INTERCHANGE.replace(from, to))).toContain(fault);
});

test('a control number used twice is a warning, in a group and between bare sets', async () => {
  const twice = [...SET_190, ...SET_190];
  const message = 'transaction_set_control_number: an earlier set has the same control number';
  expect(await faults('x12/190', join(enveloped(twice, 2)))).toEqual([`warning 20 ${message}`]);
  expect(await faults('x12/190', join(twice))).toEqual([`warning 18 ${message}`]);
});

// prettier-ignore
test.each([
  ['x12/190', 'BGN', ['BGN*11*0001*20260302**ES'], 'warning 2 C0504'],
  ['x12/190', 'BGN', ['BGN*11*0001*20260302*2460'], 'error 2 time: not a time'],
  ['x12/190', 'BGN', ['BGN*11*0002*20260302'], 'warning 2 reference_identification: differs from ST02'],
  ['x12/190', 'BGN', [], 'warning 2 expected 1 BGN before ENR, found 0'],
  ['x12/190', 'ENR', ['ENR*EB6**D8********Y*D8*20260216'], 'warning 3 P0304'],
  ['x12/190', 'ENR', ['ENR*EB6*****0*****Y*D8*20260216'], 'warning 3 P0607'],
  ['x12/190', 'ENR', ['ENR*EB6**********Y**20260216'], 'warning 3 P1213'],
  ['x12/190', 'ENR', ['ENR*EB6**********Y*D8*20260216**D8'], 'warning 3 P1516'],
  ['x12/190', 'ENR', ['ENR*EB6**********Y*D8*20260216****D8'], 'warning 3 P1718'],
  ['x12/190', 'ERP', [], 'warning 4 expected 1 ERP before DTP, found 0'],
  ['x12/190', 'NTE', ['ERP*R2'], 'warning 7 ERP is out of order'],
  ['x12/190', 'NTE', ['DTP*007*D8*20260112'], 'warning 7 more than 2 DTP here'],
  ['x12/190', 'DTP*382', [], 'warning 1 the set has no DTP whose DTP01 is 382'],
  ['x12/190', 'DTP*382', ['DTP*382*D8*20260112'], 'warning 5 date_time_period_format_qualifier: should be RD8, given DTP01'],
  ['x12/190', 'DTP*382', ['DTP*382*RD8*20260112-20260230'], 'error 5 date_time_period: not a date in the format that its qualifier names'],
  ['x12/190', 'DTP*007', ['DTP*007*RD8*20260112-20260508'], 'warning 6 date_time_period_format_qualifier: should be D8, given DTP01'],
  ['x12/190', 'N1*41', ['N1*41*SAMPLE COLLEGE'], 'warning 8 identification_code_qualifier: should be 73, given N101'],
  ['x12/190', 'N1*41', ['N1*41*SAMPLE COLLEGE*73'], 'warning 8 P0304'],
  ['x12/190', 'N1*40', ['N1*40'], 'warning 9 R0203'],
  ['x12/190', 'N1*40', [], 'warning 1 the set has no N1 whose N101 is 40'],
  ['x12/190', 'N1*40', ['N1*40*NSLC', 'N1*40*NSLC'], 'warning 10 more than 2 N1 here'],
  ['x12/190', 'ENT*1', ['ENT*1*S2*34'], 'warning 10 P020304'],
  ['x12/190', 'ENT*1', ['ENT*1*S2*34*900112222*M8'], 'warning 10 P050607'],
  ['x12/190', 'ENT*1', ['ENT*1*S2*34*900112222****57'], 'warning 10 P0809'],
  ['x12/190', 'ENT*1', ['ENT*1*M8*34*900112222'], 'warning 10 entity_identifier_code: should be S2, given ENT01'],
  ['x12/190', 'IN2*16', Array(5).fill('IN2*02*TESTNAME'), 'warning 16 more than 5 IN2 here'],
  ['x12/190', 'DMG', ['DMG*D8'], 'warning 13 P0102'],
  ['x12/190', 'N3', [], "warning 10 the student's loop has no N3"],
  ['x12/190', 'N4', ['N4*SAMPLETOWN*VA**US***VA'], 'warning 15 E0207'],
  ['x12/190', 'N4', ['N4*SAMPLETOWN*VA****X'], 'warning 15 C0605'],
  ['x12/190', 'N4', ['N4*SAMPLETOWN******VA'], 'warning 15 C0704'],
  ['x12/190', 'N4', ['N4*S*VA'], 'warning 15 city_name: is shorter than 2 characters'],
  ['x12/190', 'ENT*2', ['ENT*2*M8*73*009999'], 'warning 16 reference_identification_qualifier: should be U2, given ENT01'],
  ['x12/190', 'ENT*2', [SET_190[15], 'N3*2 SAMPLE ST'], "warning 17 N3 belongs in the student's loop, not the school's"],
  ['x12/190', 'ENT*2', [], 'warning 1 the set has no ENT whose ENT01 is 2'],
  ['x12/190', 'ENT*2', Array(5).fill(SET_190[15]), 'warning 20 more than 5 ENT here'],
  ['x12/131', 'BGN', ['BGN*06*552*20260302'], "warning 2 reference_identification: must be 4 to 9 characters: it is the transcript's control number"],
  ['x12/131', 'N1*AT', [], 'warning 4 expected 2 N1 before REF, found 1'],
  ['x12/131', 'N1*AT', ['N1*KS*SAMPLE SCHOOL'], 'warning 1 the set has no N1 whose N101 is AT or KR'],
  ['x12/131', 'REF*F8', ['REF*LR*1'], 'warning 1 the set has no REF whose REF01 is F8'],
  ['x12/131', 'REF*SY', ['REF*SY'], 'warning 6 R0203'],
  ['x12/131', 'QTY*E2', ['QTY*E1*38'], 'warning 1 the set has no QTY whose QTY01 is E2'],
  ['x12/131', 'QTY*E2', ['QTY*E2'], 'warning 8 R0204'],
  ['x12/131', 'QTY*E2', ['QTY*E2*0**NONE'], 'warning 8 E0204'],
  ['x12/131', 'SUM', ['SUM****30'], 'warning 9 C0401'],
  ['x12/131', 'SUM', ['SUM*****30'], 'warning 9 C0501'],
  ['x12/131', 'SUM', ['SUM******30'], 'warning 9 C0601'],
  ['x12/131', 'SUM', ['SUM*******0'], 'warning 9 P0708'],
  ['x12/131', 'SUM', ['SUM*************CY'], 'warning 9 P1314'],
  ['x12/131', 'SUM', ['SUM*************CM*202513'], 'error 9 class_ranking_date: not a date in the format that its qualifier names'],
  ['x12/131', 'SUM', ['SUM*S***3O'], 'error 9 credit_hours_included_in_gpa: not a number'],
  ['x12/131', 'IN2', [], 'warning 10 expected 1 IN2 before SE, found 0'],
])('%s with %s as %j gives %s', async (id, start, replacements, fault) => {
  expect(await faults(id, changed(SETS[id], start, ...replacements))).toContain(fault);
});

test('the two references of an acknowledgment may be the same', async () => {
  expect(await faults('x12/131', changed(SET_131, 'REF*SY', 'REF*F8*T5521'))).toEqual([]);
});

describe('writing', () => {
  const read = async () => (await decode('x12/190', INTERCHANGE)).records;
  const altered = async (type, values) =>
    (await read()).map((record) => (record._record === type ? { ...record, ...values } : record));

  test('works out counts, control numbers and trailers that are left out', async () => {
    const [isa, gs, , bgn, ...rest] = await read();
    const set = [
      { _record: 'ST' },
      { ...bgn, reference_identification: null },
      ...rest.slice(0, -3),
    ];
    const text = (await encode('x12/190', [isa, gs, ...set, ...set, { _record: 'SE' }])).toString();
    const second = SET_190.map((segment) => segment.replace(/\*0001\b/, '*0002'));
    expect(text).toBe(join(enveloped([...SET_190, ...second], 2)));
  });

  test.each([
    ['SE', { number_of_included_segments: 16 }, 'is not the number of segments'],
    ['GE', { group_control_number: '8' }, 'differs from GS06'],
    ['DMG', { date_of_birth: null }, 'P0102'],
    ['N3', { address_information_1: 'A*B' }, 'holds a delimiter'],
    ['N3', { address_information_1: 'A~B' }, 'holds a delimiter'],
    ['N3', { address_information_1: 'A:B' }, 'holds a delimiter'],
    ['N3', { address_information_1: 'A^B' }, 'holds a delimiter'],
    ['ISA', { element_separator: 'X' }, 'delimiters must be'],
    ['ISA', { element_separator: ':' }, 'delimiters must be'],
    ['ST', { element_separator: '|' }, 'delimiters can change only'],
  ])('refuses %s with %j', async (type, values, message) => {
    const findings = await refusals(encode('x12/190', await altered(type, values)));
    expect(findings).toContainEqual(expect.stringContaining(message));
  });
});

test.each(SHAPES)('a payload with %s is recognised by its own layout alone', (_, id, payload) => {
  const fitting = Object.keys(SETS)
    .map((candidate) => catalogue.get(candidate))
    .filter((layout) => layout.format.recognises(payload, layout));
  expect(fitting.map((layout) => layout.id)).toEqual([id]);
});

test('a damaged payload gives records or a located finding that quotes no SSN', async () => {
  await expectToSurviveDamage('x12/190', INTERCHANGE, [
    '*',
    '~',
    '\n',
    ':',
    'ISA*',
    'ST*190*',
    'SE*',
    '\0',
    'é',
  ]);
});

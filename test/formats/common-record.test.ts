import {
  ID,
  LAYOUT,
  answered,
  disbursement,
  document,
  pell,
  school,
  student,
  tag,
  verdict,
} from '../support/common-record.js';
import { parents } from '../support/format-cases.js';
import { catalogue, decode, encodeText, layoutFrom, refusals } from '../support/layouts.js';
import { readInPieces } from '../support/syntax.js';

const RESPONSE = `<?xml version="1.0" encoding="UTF-8"?>
<c:CommonRecord xmlns:c="http://www.ed.gov/FSA/COD/2024/v5.0c" xmlns:i="http://www.w3.org/2001/XMLSchema-instance">
<TransmissionData><DocumentID>A-1</DocumentID><CreatedDateTime>2025-08-01T09:30:00.5-04:00</CreatedDateTime>
 <Source><COD><RoutingID>00000001</RoutingID></COD></Source>
 <Destination><ThirdPartyServicer><RoutingID>77</RoutingID></ThirdPartyServicer></Destination></TransmissionData>
<ReportingSchool><RoutingID>99999999</RoutingID>
 <AttendedSchool><RoutingID>88888888</RoutingID>
  <Student><Index><SSN>1230004</SSN><BirthDate>2005-03-04Z</BirthDate><LastName>O&apos;PEÑA</LastName></Index>
   <Name><MiddleName i:nil="true"/><LastName><![CDATA[A & B]]></LastName></Name>
   <Contacts><PermanentAddress><AddressLine>1 SAMPLE ST</AddressLine><AddressLine>APT 2</AddressLine></PermanentAddress></Contacts>
   <DLLoanInformation AwardKey="01"><OriginationFeePercent>4.228</OriginationFeePercent><StudentLevelCode>10</StudentLevelCode></DLLoanInformation>
   <DLPLUS><AwardKey>1</AwardKey><FinancialAwardYear>2026</FinancialAwardYear><FinancialAwardAmount> +9000.100 </FinancialAwardAmount>
    <FinancialAwardNumber>001</FinancialAwardNumber><LoanLimitException>Y</LoanLimitException>
    <Borrower><Index><SSN>900-12-0035</SSN><BirthDate>1975-06-07</BirthDate></Index></Borrower>
    <Response><ResponseCode>A</ResponseCode><PaymentToServicerAmount>-.5</PaymentToServicerAmount></Response>
    <Disbursement Number="2"><DisbursementAmount>4500</DisbursementAmount><DisbursementReleaseIndicator>1</DisbursementReleaseIndicator>
     <EnrollmentIntensity>75</EnrollmentIntensity><InstitutionalLimitApplied>true</InstitutionalLimitApplied>
     <CIP Number="3"><ProgramCIPCode>11.0101</ProgramCIPCode></CIP><CIP Number="1"><PublishedPgmLengthYears>4</PublishedPgmLengthYears></CIP>
     <Response><ResponseCode>R</ResponseCode>
      <EditProcessResult><ResponseErrorCode>050</ResponseErrorCode><ResponseErrorField>DisbursementDate</ResponseErrorField></EditProcessResult>
     </Response></Disbursement></DLPLUS>
   <Response><ResponseCode>C</ResponseCode></Response></Student></AttendedSchool>
 <Response><ResponseFinancialSummary><FinancialAwardType>DLPLUS</FinancialAwardType><FinancialAwardYear>2026</FinancialAwardYear>
  <TotalCount>40</TotalCount><TotalReportedAward>999999999999.99</TotalReportedAward></ResponseFinancialSummary><ResponseCode>A</ResponseCode></Response>
</ReportingSchool>
<Response><DocumentTypeCode>RS</DocumentTypeCode><DocumentStatusCode>A</DocumentStatusCode><ProcessDate>2025-08-02</ProcessDate></Response>
</c:CommonRecord>
`.replace(/<(\/?)(?=[A-Z])/g, '<$1c:');

const withoutNulls = (records) =>
  JSON.parse(JSON.stringify(records, (_, value) => value ?? undefined));
const findingsOf = async (payload: string) => (await decode(LAYOUT, payload)).findings;
async function recordsOf(type: string, content: string) {
  const { records, findings } = await decode(LAYOUT, document(school(content)));
  return { records: records.filter(({ _record }) => _record === type), findings };
}

test('a response gives each record as its element ends, with the keys of those around it', async () => {
  const reporting = { document_id: 'A-1', school_position: 1, reporting_routing_id: '99999999' };
  const attended = { ...reporting, school_position: 2, attended_routing_id: '88888888' };
  const person = {
    ...attended,
    student_position: 1,
    ssn: '001230004',
    birth_date: '2005-03-04',
    last_name: "O'PEÑA",
  };
  const award = {
    ...person,
    award_position: 1,
    award_type: 'DLPLUS',
    award_key: 1,
    financial_award_year: 2026,
    financial_award_number: 1,
  };
  const payment = { ...award, disbursement_position: 1, disbursement_number: 2 };

  const { records, findings } = await decode(LAYOUT, RESPONSE);

  expect(findings).toEqual([]);
  expect(records.map(({ _record, _line }) => `${_record} ${_line}`).join()).toBe(
    'edit 20,disbursement 16,award 12,student 8,school 7,summary 23,school 6,document 2',
  );
  expect(await parents(LAYOUT, RESPONSE)).toBe('16 12 8 7 6 6 2 -');
  expect(withoutNulls(records.map((each) => ({ ...each, _record: null, _line: null })))).toEqual([
    {
      ...payment,
      level: 'disbursement',
      response_error_code: '050',
      response_error_field: 'DisbursementDate',
    },
    {
      ...payment,
      disbursement_amount: '4500.00',
      disbursement_release_indicator: 'true',
      enrollment_intensity: 75,
      institutional_limit_applied: 'true',
      cip: [
        { number: 3, program_cip_code: '11.0101' },
        { number: 1, published_pgm_length_years: '4.000' },
        {},
      ],
      response_code: 'R',
    },
    {
      ...award,
      financial_award_amount: '9000.10',
      origination_fee_percent: '4.228',
      student_level_code: '10',
      loan_limit_exception: 'Y',
      borrower_ssn: '900120035',
      borrower_birth_date: '1975-06-07',
      response_code: 'A',
      payment_to_servicer_amount: '-0.50',
    },
    {
      ...person,
      name_last_name: 'A & B',
      permanent_address_line_1: '1 SAMPLE ST',
      permanent_address_line_2: 'APT 2',
      response_code: 'C',
      nil_fields: 'middle_name',
    },
    { ...attended, school_type: 'AttendedSchool', routing_id: '88888888' },
    {
      ...reporting,
      summary_type: 'ResponseFinancialSummary',
      financial_award_type: 'DLPLUS',
      financial_award_year: 2026,
      total_count: 40,
      total_reported_award: '999999999999.99',
    },
    { ...reporting, school_type: 'ReportingSchool', routing_id: '99999999', response_code: 'A' },
    {
      document_id: 'A-1',
      namespace: 'http://www.ed.gov/FSA/COD/2024/v5.0c',
      created_date_time: '2025-08-01T09:30:00.5-04:00',
      source_type: 'COD',
      source_routing_id: '00000001',
      destination_type: 'ThirdPartyServicer',
      destination_routing_id: '77',
      document_type_code: 'RS',
      document_status_code: 'A',
      process_date: '2025-08-02',
      rejected_schools: 0,
      rejected_students: 0,
      rejected_awards: 0,
      rejected_disbursements: 1,
      rejection_edits: 'edit 050 on line 20',
    },
  ]);
});

test('the pieces that a document arrives in make no difference', async () => {
  expect(await readInPieces(LAYOUT, RESPONSE, 1)).toEqual(
    await readInPieces(LAYOUT, RESPONSE, 1e6),
  );
});

test('a record is given before the document ends', async () => {
  async function* endless() {
    yield document(school('|')).split('|')[0];
    for (;;) yield student();
  }
  const layout = catalogue.get(LAYOUT);
  const context = { layout, report: jest.fn(), reportRecord: jest.fn() };
  let count = 0;
  for await (const rows of layout.format.syntax.read(endless(), context))
    if ((count += rows.length) === 3) break;
  expect([count, context.report.mock.calls]).toEqual([3, []]);
});

test('no field that is not marked personal holds a name, an SSN or a birth date', async () => {
  const content = student(tag('Nickname', 'SAMPLE'), pell('1', answered('R', '012')));
  const { records } = await decode(LAYOUT, document(school(content) + verdict('A')));
  const open = records.flatMap((record) => {
    const { fields } = catalogue.get(LAYOUT).records.find(({ type }) => type === record._record);
    return fields.filter(({ personal }) => !personal).map(({ name }) => record[name]);
  });
  expect(open).toContain('012');
  expect(open.join()).not.toMatch(/SAMPLE|900120034|2005/);
});

describe('loan information', () => {
  const information = (key: number, ...more: string[]) =>
    tag(`DLLoanInformation AwardKey="${key}"`, tag('StudentLevelCode', key), ...more);
  const loan = (type: string) => tag(type, tag('AwardKey', 1), tag('FinancialAwardYear', 2026));

  test("goes to each of the student's awards that has its key, or else stands alone", async () => {
    const first = student(
      information(1, answered('R', '045')),
      information(2),
      loan('DLSubsidized'),
      loan('DLUnsubsidized'),
    );
    const { records } = await recordsOf('award', first + student(loan('DLSubsidized')));
    expect(
      records.map((it) => [
        it.award_type,
        it.student_level_code,
        it.loan_information_response_code,
      ]),
    ).toEqual([
      ['DLSubsidized', '1', 'R'],
      ['DLUnsubsidized', '1', 'R'],
      ['DLLoanInformation', '2', null],
      ['DLSubsidized', null, null],
    ]);
    expect((await recordsOf('edit', first)).records).toMatchObject([
      { level: 'loan_information', award_key: 1, student_position: 1 },
    ]);
    expect((await recordsOf('document', first)).records).toMatchObject([
      { rejected_awards: 2, rejection_edits: 'edit 045 on line 2' },
    ]);
  });
});

describe('what is not known', () => {
  const content = student(
    pell('1', '<Future Kind="x"><Part>a</Part><Part/></Future><SSN>900120099</SSN>'),
  );

  test('is kept, with one warning for each name', async () => {
    const { records, findings } = await recordsOf('award', content + content);
    expect(findings).toEqual([
      "line 2: unexpected element Future is kept in the award record's unknown_elements",
      "line 2: unexpected element SSN is kept in the award record's unknown_elements",
    ]);
    expect(records[1].ssn).toBe('900120034');
    expect(JSON.parse(records[1].unknown_elements)).toEqual([
      ['Future/@Kind', 'x'],
      ['Future/Part', 'a'],
      ['Future/Part', ''],
      ['SSN', '900120099'],
    ]);
  });

  test('includes a fourth of what the schema allows three of', async () => {
    const codes = [1, 2, 3, 4].map((code) => tag('ProgramCIPCode', code));
    const { records } = await recordsOf(
      'disbursement',
      student(pell('1', disbursement('1', ...codes))),
    );
    expect(records).toMatchObject([
      { program_cip_code_3: '3', unknown_elements: '[["ProgramCIPCode","4"]]' },
    ]);
  });

  test("becomes known through a field in a site's own layout", async () => {
    const layout = layoutFrom(
      `{ extends: ${LAYOUT}, changes: [{ type: award, add: [{ name: new_amount, type: decimal, scale: 2, point: explicit }] }] }`,
    );
    const payload = document(school(student(pell('1', tag('NewAmount', '7.5')))));
    const { records, findings } = await decode(layout, payload);
    expect([records[0].new_amount, findings]).toEqual(['7.50', []]);
  });
});

test.each([
  [pell('12A'), 'financial_award_amount: not a number'],
  [pell('1,200.00'), 'financial_award_amount: not a number'],
  [pell('1.005'), 'financial_award_amount: has more than 2 decimals'],
  [pell('1', tag('FinancialAwardAmount', 2)), 'financial_award_amount: its element is repeated'],
  [pell('1', tag('EnrollmentDate', '2025-02-30')), 'enrollment_date: not a date in the calendar'],
  [
    pell('1', disbursement('1'), tag('FinancialAwardNumber', 1)),
    'financial_award_number: its element comes after the records that need it',
  ],
  [pell('1', tag('X', 'x').repeat(11_000)), 'its unknown elements exceed 100000 characters'],
])('a bad award is an error that can be skipped (%#)', async (award, message) => {
  const payload = document(school(student(award, pell('2'))));
  const { report, findings } = await decode(LAYOUT, payload);
  expect([report.ok, findings.at(-1)]).toEqual([false, expect.stringContaining(message)]);
  const skipping = await decode(LAYOUT, payload, { onError: 'skip' });
  expect(skipping.report).toMatchObject({ ok: true, skipped: 1, recordsByType: { award: 1 } });
});

describe('reported totals', () => {
  const summary = (count: number, awarded: string, disbursed: string, year = 2026) =>
    tag(
      'ReportedFinancialSummary',
      tag('FinancialAwardType', 'Pell'),
      tag('FinancialAwardYear', year),
      tag('TotalCount', count),
      tag('TotalReportedAward', awarded),
      tag('TotalReportedDisbursement', disbursed),
    );
  const students =
    student(pell('0.1', disbursement('0.07'), disbursement('0.02'))) + student(pell('0.2'));
  const wrong = school(students, summary(3, '0.31', '0'));
  const WARNINGS = [
    "line 2, total_count: is 3, but the school's awards of that type and year number 2",
    'line 2, total_reported_award: is 0.31, but the awards add up to 0.30',
    'line 2, total_reported_disbursement: is 0.00, but the disbursements add up to 0.09',
  ];

  test('are exact, for each school, type and year', async () => {
    const right = school(students, summary(2, '.3', '0.09') + summary(0, '0', '0', 2025));
    expect(await findingsOf(document(right + right))).toEqual([]);
  });

  test('are not checked for counseling that gives no year', async () => {
    const counseling = school(student(tag('Counseling')), summary(1, '0', '0'));
    expect(await findingsOf(document(counseling.replace('Pell', 'Counseling')))).toEqual([]);
  });

  test.each([
    ['a document', '', '', WARNINGS],
    ['a full response', verdict('A'), 'F', WARNINGS],
    ['a standard response', verdict('A'), 'S', []],
    ['a response that does not say which it is', verdict('A'), '', []],
    ['a refusal', verdict('R'), 'F', []],
  ])('that do not add up, in %s', async (_, end, full, expected) => {
    const { report, findings } = await decode(LAYOUT, document(wrong + end, { full }));
    expect([report.ok, findings]).toEqual([true, expected]);
  });
});

describe('what COD would reject whole', () => {
  const good = school(student());
  const inAnHour = new Date(Date.now() + 3_600_000).toISOString();

  test.each([
    ['<foo/>', 'line 1: the root element is not CommonRecord'],
    ['', 'line 1: not well-formed XML at column 0: document must contain a root element'],
    [document(school('')), 'line 1: the document has no students (edit 007)'],
    [document(good, { id: '' }), 'line 1, document_id: is required, but blank'],
    [document(good, { id: `${ID}1` }), 'line 1, document_id: is longer than 30 characters'],
    ...['2999-01-01T00:00:00', inAnHour].map((created) => [
      document(good, { created }),
      'line 1, created_date_time: is in the future (edit 006)',
    ]),
    [
      document(good, { created: '8/1/2025' }),
      'line 1, created_date_time: not a time of the form CCYY-MM-DDThh:mm:ss',
    ],
    ...['', '<?xml version="1.0"?>'].map((declaration) => [
      document(good) + declaration + document(good),
      'line 3: more follows the end of the document; a batch holds one (edit 105)',
    ]),
  ])('has a finding (%#)', async (payload, finding) => {
    expect(await findingsOf(payload)).toEqual([finding]);
  });

  test('does not include the present time in Guam, written with no zone', async () => {
    const created = new Date(Date.now() + 10 * 3_600_000).toISOString().slice(0, 22);
    expect(await findingsOf(document(good, { created }))).toEqual([]);
  });
});

test('rejections are counted, and their edits listed by code with the first lines', async () => {
  const rejected = `${student(answered('R', '012'))}\n`.repeat(11);
  const others = student(pell('1', answered('R'), disbursement('1', answered('A', '054'))));
  expect((await recordsOf('document', rejected + others)).records).toMatchObject([
    {
      rejected_students: 11,
      rejected_awards: 1,
      rejected_disbursements: 0,
      rejection_edits:
        'edit 012 on lines 2, 3, 4, 5, 6, 7, 8, 9, 10, 11 (11 in all); no edit code on line 13',
    },
  ]);
});

test('a document that is cut anywhere is rejected', async () => {
  for (let at = 1; at < RESPONSE.length - 1; at += 97)
    expect((await decode(LAYOUT, RESPONSE.slice(0, at), { onError: 'skip' })).report.ok).toBe(
      false,
    );
});

test('encoding says that it is not offered', async () => {
  expect(await refusals(encodeText(LAYOUT, '{"_record":"student"}\n'))).toEqual([
    expect.stringContaining('encoding from records is not offered for layout cod/common-record'),
  ]);
});

import { validate } from '../../src/index.js';
import { envelope, fault, response } from '../support/esb.js';
import { parents } from '../support/format-cases.js';
import { catalogue, decode, encode, refusals } from '../support/layouts.js';
import { expectToSurviveDamage, readInPieces } from '../support/syntax.js';

const LOANS = 'nslds/loan-lookup';
const TEACH = 'nslds/teach-lookup';

const ECHO = '<SSN>900112222</SSN><DOB>02/29/2000</DOB><LASTNAME>SA</LASTNAME>';
const NAME = '<NSLIDS><FN>TESTNAME</FN><MI>Q</MI><LN>SAMPLE</LN></NSLIDS>';
const request = (tag = 'LASTNAME') =>
  `<BORROWERREQUEST><SSN>900112222</SSN><DATEOFBIRTH>02/29/2000</DATEOFBIRTH><${tag}>SA</${tag}></BORROWERREQUEST>\n`;

/** Every element of the mapping table. */
const LOAN_RESPONSE = [
  `IA0000PS<XML><NSLDS>${ECHO}<STATUSFLAG>O</STATUSFLAG>${NAME}`,
  '<LSTSCH><CODE>00999900</CODE><NM>SAMPLE A &amp; M</NM><ACD>05/15/2022</ACD><ENROLSTATUS>',
  '<ENRL>Q</ENRL><ENRLD>01/10/2022</ENRLD><CERTD>02/01/2022</CERTD></ENROLSTATUS></LSTSCH>\n',
  '<LO><ID>1</ID><DT>08/20/2018</DT><TYPE><LT>D4</LT></TYPE>',
  '<SCH><CODE>00999901</CODE><NM>SAMPLE COLLEGE</NM></SCH><STATUS><LS>RP</LS></STATUS>',
  '<INTERESTRATE><IRT>05.050</IRT><IRTT>F</IRTT></INTERESTRATE><DIS>125500.00</DIS>',
  '<PB>4100.00</PB><PBD>01/31/2026</PBD><IB>12.00</IB><IBD>01/30/2026</IBD>',
  '<CURRENTDPI><SRC>799</SRC><DPID>EXTERNAL1</DPID></CURRENTDPI><AWID>900112222P19G99999001</AWID>',
  '<ORGCON><FN>TESTCONTACT</FN><LN>EXAMPLE</LN><NM>SAMPLE SERVICER</NM><AL1>1 SAMPLE ST</AL1>',
  '<AL2>SUITE 2</AL2><CITY>SAMPLETOWN</CITY><ST>VA</ST><ZIP>209991234</ZIP><PH>2025550100</PH>',
  '<PHEXT>4321</PHEXT><OC>599</OC></ORGCON><CONTACTCD>G</CONTACTCD><DFD>09/01/2018</DFD>',
  '<DLS>11/16/2022</DLS><NL>90011222200010001</NL><LSS>L</LSS><LSSD>07/01/2021</LSSD>',
  '<SSSN>900113333</SSSN><SFN>TESTCHILD</SFN><SLN>SAMPLE</SLN><AL>3</AL><JCI>N</JCI><UPI>Y</UPI>',
  '<PP>IB</PP><PPD>12/01/2022</PPD><RSED>06/30/2023</RSED><AND>12/01/2026</AND><FSZ>4</FSZ></LO>',
  '</NSLDS></XML>\n',
].join('');

const AWARD = [
  '<AWARD><SCHL><NAME>SAMPLE COLLEGE</NAME><OPEID>00999900</OPEID></SCHL>',
  '<GRANT><AWID>900112222H22G99999001</AWID><AWTP>TG</AWTP><AY>2022</AY><AA>3772.00</AA>',
  '<TAP>1886.50</TAP><FDD>09/01/2021</FDD><AWLU>01/15/2022</AWLU><AWAL>0</AWAL></GRANT>',
  '<STATUS><GS>LC</GS><GSD>03/01/2025</GSD><LCT>MO</LCT><LCBD>03/02/2025</LCBD>',
  '<LCED>03/01/2026</LCED><TYC>2</TYC></STATUS><ORGCON><OC>599</OC></ORGCON></AWARD>',
].join('');
const TEACH_RESPONSE = `IA0300PS<XML><NSLDS>${ECHO}${NAME}\n${AWARD}<STATUSFLAG>O</STATUSFLAG></NSLDS></XML>\n`;

test('a loan response reads as a borrower and a loan', async () => {
  const { records, findings } = await decode(LOANS, LOAN_RESPONSE);
  expect(findings).toEqual([]);
  expect(records.flatMap(Object.values)).not.toContain(null);
  expect(records).toMatchObject([
    {
      _record: 'response',
      ssn: '900112222',
      date_of_birth: '2000-02-29',
      requested_last_name: 'SA',
      last_name: 'SAMPLE',
      opeid: '00999900',
      school_name: 'SAMPLE A & M',
      enrollment_effective_date: '2022-01-10',
      certification_date: '2022-02-01',
    },
    {
      _record: 'loan',
      _line: 2,
      response_ssn: '900112222',
      loan_sequence_number: 1,
      opeid: '00999901',
      interest_rate: '5.050',
      total_amount_disbursed: '125500.00',
      opb: '4100.00',
      opb_date: '2026-01-31',
      oib: '12.00',
      contact_last_name: 'EXAMPLE',
      student_ssn: '900113333',
      academic_level: '3',
      idr_anniversary_date: '2026-12-01',
      family_size: 4,
    },
  ]);
});

test('a TEACH response reads as a student and an award', async () => {
  const { records, findings } = await decode(TEACH, TEACH_RESPONSE);
  expect(findings).toEqual([]);
  expect(records).toMatchObject([
    { _record: 'response', first_name: 'TESTNAME', reason_status: 'O' },
    {
      _record: 'award',
      award_id: '900112222H22G99999001',
      accepted_award_amount: '3772.00',
      award_amount_paid_to_date: '1886.50',
      year_in_school: '0',
      grant_life_circumstance_begin_date: '2025-03-02',
      teacher_years_completed: 2,
    },
  ]);
});

test.each([
  ['a loan response', LOANS, LOAN_RESPONSE],
  ['a TEACH response', TEACH, TEACH_RESPONSE],
  ['an accented name', TEACH, TEACH_RESPONSE.replace('>SAMPLE<', '>SAMPL&#201;<')],
  ['a request', LOANS, request()],
  ['a request with a prefix', TEACH, `IA0300PS${request()}`],
  ['a request as COD sends it', TEACH, request('FIRSTTWOCHARSOFLASTNAME')],
  ['several messages', LOANS, request() + LOAN_RESPONSE + LOAN_RESPONSE + request()],
])('%s is written again byte for byte', async (_, id, payload) => {
  const { records, findings } = await decode(id, payload);
  expect(findings).toEqual([]);
  expect((await encode(id, records)).toString()).toBe(payload);
  expect(await readInPieces(id, payload, 3)).toEqual(await readInPieces(id, payload, 9999));
});

test.each([
  ['no prefix', 'IA0000PS', ''],
  ['an XML declaration', '<XML>', '<?xml version="1.0"?><XML>'],
  ['a namespace prefix', /<(\/?)(?=[A-Z])/g, '<$1n:'],
  ['a bare ampersand', '&amp;', '&'],
  ['a CDATA section', 'SAMPLE A &amp; M', '<![CDATA[SAMPLE A & M]]>'],
  ['padded values', /<(ID|OC)>(\d+)/g, '<$1>  $2 '],
  ['a line break for a space', '1 SAMPLE ST', '1 SAMPLE\nST'],
  ['a line break in a number', '4321', '4\n321'],
  ['whole dollars', '4100.00', '4100'],
  ['three decimals', '4100.00', '4100.000'],
  ['ORGCN for ORGCON', /ORGCON/g, 'ORGCN'],
  ["the schema's tags", /\bAL1\b/g, 'ADDRESSLINE1'],
  ["the schema's place for CERTD", /(<CERTD>.*)(<\/ENROLSTATUS>)/, '$2$1'],
])('a response with %s reads the same', async (_, from, to) => {
  const variant = await decode(LOANS, LOAN_RESPONSE.replace(from, to));
  expect(variant.findings).toEqual([]);
  expect(variant.ndjson).toBe((await decode(LOANS, LOAN_RESPONSE)).ndjson);
});

test.each([
  ['IA0300PS', 'IA0000PS', "line 1: the message's prefix is not IA0300PS"],
  ['</GRANT>', '', 'line 2: not well-formed XML'],
  ['</NSLDS></XML>', '', 'unclosed tag'],
  [/NSLDS>/g, 'OTHER>', 'line 1: expected BORROWERREQUEST, or one NSLDS inside XML'],
  ['<AY>', '<AY>2021</AY><AY>', 'line 2, award_year: its element is repeated'],
  ['<GRANT>', '<GRANT>900112222', 'line 2: text stands where elements belong'],
  [/AWARD>/g, 'LO>', 'line 2: an unknown group of elements'],
  ['<AY>', '<NEW>1</NEW><AY>', 'line 2: an unknown element, which is left out'],
  ['>900112222<', '>90011222<', 'line 1, ssn: is not 9 digits'],
  ['H22G', 'H', 'line 2, award_id: is not 21 characters'],
  ['<GS>LC', '<GS>AS', 'is sent only when grant_status is LC'],
  [AWARD, AWARD + AWARD, 'an earlier award has the same id'],
  [TEACH_RESPONSE, request().replace('SA', 'sa'), 'must be capital letters'],
  ['</XML>', ' '.repeat(1_000_000), 'does not end within 1000000 characters'],
])('fault %# is reported', async (from, to, message) => {
  const { findings } = await decode(TEACH, TEACH_RESPONSE.replace(from, to));
  expect(findings).toContainEqual(expect.stringContaining(message));
});

test.each([
  [LOANS, '2000-02-29'],
  [TEACH, '2000-02-29-05:00'],
])("a request to %s may give its date as the schema's %s", async (id, date) => {
  const { records, findings } = await decode(id, request().replace('02/29/2000', date));
  expect(findings).toEqual([]);
  expect(records[0].date_of_birth).toBe('2000-02-29');
});

test.each([
  ['1886.504', '1886.50'],
  ['1886.995', '1887.00'],
])('the amount %s is read as %s, with a warning', async (given, amount) => {
  const { records, report } = await decode(TEACH, TEACH_RESPONSE.replace('1886.50', given));
  expect(report).toMatchObject({
    ok: true,
    findings: [{ line: 2, field: 'award_amount_paid_to_date' }],
  });
  expect(records[1].award_amount_paid_to_date).toBe(amount);
});

test.each([LOANS, TEACH])('%s reads a response that echoes a bad request', async (id) => {
  const echo = '<SSN>90011222X</SSN><DOB>02/30/2000</DOB><LASTNAME>SAMPLE</LASTNAME>';
  const { records, report } = await decode(
    id,
    `<XML><NSLDS>${echo}<STATUSFLAG>S</STATUSFLAG></NSLDS></XML>`,
  );
  expect(report.ok).toBe(true);
  expect(new Set(report.findings.map(({ field }) => field))).toEqual(
    new Set(['ssn', 'date_of_birth', 'requested_last_name']),
  );
  expect(records).toMatchObject([{ ssn: '90011222X', date_of_birth: null, reason_status: 'S' }]);
});

test.each([
  [LOANS, LOAN_RESPONSE],
  [TEACH, TEACH_RESPONSE],
])('%s gives each item to its response', async (id, response) => {
  expect(await parents(id, request() + response + response)).toBe('- - 2 - 4');
});

test('writing refuses a loan without its own response, and a response past 32 KB', async () => {
  const [response, loan] = (await decode(LOANS, LOAN_RESPONSE)).records;
  expect(await refusals(encode(LOANS, [loan]))).toEqual(['line 1: must follow a response']);
  expect(await refusals(encode(LOANS, [{ ...response, ssn: '900119999' }, loan]))).toEqual([
    'line 2, response_ssn: differs from the ssn of the response before it',
  ]);
  expect(await refusals(encode(LOANS, [response, ...Array(40).fill(loan)]))).toEqual([
    'line 1: the response is longer than 32768 bytes',
  ]);
});

test.each([
  [LOAN_RESPONSE, [LOANS]],
  [LOAN_RESPONSE.slice(8), [LOANS]],
  [TEACH_RESPONSE, [TEACH]],
  [TEACH_RESPONSE.slice(8), [TEACH]],
  [request(), [LOANS, TEACH]],
  ['<?xml version="1.0"?><CommonRecord/>', ['xml']],
])('message %# is recognised by the layouts that it can belong to', (head, ids) => {
  const layouts = [LOANS, TEACH, 'xml'].map((id) => catalogue.get(id));
  const fitting = layouts.filter((layout) => layout.format.recognises(head, layout));
  expect(fitting.map(({ id }) => id)).toEqual(ids);
});

test('a damaged message gives records or a located finding that quotes no SSN', async () => {
  const inserts = ['<', '&', '\n', '</XML>', '<LO>', '</LO>', '<![CDATA[', 'IA0000PS', '\0'];
  await expectToSurviveDamage(LOANS, LOAN_RESPONSE, inserts);
});

describe('in a SOAP envelope', () => {
  const HEADER = `<env:Header>${'<Trace>1</Trace>\n'.repeat(30)}</env:Header>`;
  const NOBODY = response('900112222', 'N');
  const inNamespace = (name) => NOBODY.replace('<XML>', `<XML xmlns="http://fsa.ed.gov/${name}">`);

  test.each([
    ['a loan response', LOANS, LOAN_RESPONSE.slice(8)],
    ['a response with its prefix', TEACH, TEACH_RESPONSE],
    ['a request', TEACH, request('FIRSTTWOCHARSOFLASTNAME')],
  ])('%s reads as it does alone', async (_, id, message) => {
    const twice = await decode(id, envelope(message.trim(), '<env:Header/>') + `\n${message}`);
    expect(twice.findings).toEqual([]);
    expect(twice.ndjson).toBe((await decode(id, message + message)).ndjson);
  });

  test.each([
    [`<?xml version="1.0"?>\n${envelope(response())}`, LOANS],
    [`<!-- saved -->${envelope(LOAN_RESPONSE, HEADER)}<!-- end -->`, LOANS],
    [envelope(TEACH_RESPONSE.slice(8).replace(/<(\/?)/g, '<$1t:')), TEACH],
    [envelope(`IA0300PS${NOBODY}`), TEACH],
    [envelope(inNamespace('nslds')), LOANS],
    [envelope(inNamespace('nslds/teach')), TEACH],
    [envelope(NOBODY), undefined],
    [fault('No'), LOANS],
    [fault('No') + envelope(TEACH_RESPONSE), TEACH],
    [envelope('<Other><Fault/></Other>'), 'xml'],
  ])('the layout of message %# is found from its content', async (message, layout) => {
    const { batches } = await validate(message);
    expect(batches).toMatchObject([{ layout, ok: layout !== undefined }]);
  });

  test.each([
    ['in CDATA', `<![CDATA[</env:Envelope>]]>`, '</env:Envelope>'],
    ['as elements', envelope('<SSN>900112222</SSN>'), 'Envelope: Body: SSN: 900112222'],
  ])('a fault that quotes the request %s is a record, and a warning', async (_, quoted, detail) => {
    const payload = fault('No\n  900112222', quoted) + envelope(NOBODY);
    const { records, findings, report } = await decode(TEACH, payload);
    expect(records).toMatchObject([
      { _record: 'fault', code: 'Sender', subcode: 'esb:Invalid', reason: 'No 900112222', detail },
      { _record: 'response', _line: 2 },
    ]);
    expect(report.ok).toBe(true);
    expect(findings).toEqual([
      expect.stringMatching(/line 1: the service answered with a SOAP fault \(Sender\)$/),
    ]);
    expect(await readInPieces(TEACH, payload, 3)).toEqual(await readInPieces(TEACH, payload, 9999));
    expect(await refusals(encode(TEACH, records))).toEqual(['line 1: a fault cannot be written']);
  });

  test('a fault of SOAP 1.1 is read too', async () => {
    const { records } = await decode(
      LOANS,
      '<s:Envelope xmlns:s="http://schemas.xmlsoap.org/soap/envelope/"><s:Body><s:Fault>' +
        '<faultcode>s:VersionMismatch</faultcode><faultstring>Use 1.1</faultstring>' +
        '</s:Fault></s:Body></s:Envelope>',
    );
    expect(records).toMatchObject([{ code: 'VersionMismatch', reason: 'Use 1.1', detail: null }]);
  });

  test.each([
    [envelope(''), 'expected a SOAP Body with one element'],
    [envelope(NOBODY + NOBODY), 'expected a SOAP Body with one element'],
    [envelope(`IA0300PS${NOBODY}`), 'has text other than the prefix IA0000PS'],
    [envelope(`<Wrapper>${NOBODY}</Wrapper>`), 'expected BORROWERREQUEST, or one NSLDS'],
    [envelope(NOBODY).replace('</env:Envelope>', ''), 'unclosed tag'],
  ])('wrong message %# is rejected', async (payload, message) => {
    const { report, findings } = await decode(LOANS, payload);
    expect(report.ok).toBe(false);
    expect(findings).toEqual([expect.stringContaining(message)]);
  });

  test('damage gives records or a located finding that quotes no SSN', async () => {
    const inserts = ['<', '<!--', '</env:Envelope>', '<env:Envelope>', '<![CDATA[', '900112222'];
    await expectToSurviveDamage(LOANS, fault('900112222') + envelope(response()), inserts);
  });
});

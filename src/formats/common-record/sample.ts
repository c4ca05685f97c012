import type { Random } from '../../layout/format.js';
import { seededRandom } from '../../layout/sample/random.js';
import { dollars, unissuedSsn } from '../common/sample-values.js';

const NAMESPACE = 'http://www.ed.gov/FSA/COD/2024/v5.0c';
const YEAR = 2025;
const SCHOOL = element('RoutingID', '99999999');
const TYPES = ['Pell', 'DLSubsidized', 'DLUnsubsidized', 'DLPLUS', 'TEACH'] as const;

interface Award {
  readonly type: (typeof TYPES)[number];
  readonly ssn: string;
  /** Its two disbursements, in cents. */
  readonly cents: readonly [number, number];
}

/** A school's document with `count` students, and one at least, who have one award each. */
export function* sampleDocument(count: number, random: Random): Iterable<string> {
  const seed = random.integer(0, 2 ** 31);
  const two = (most: number): string => String(random.integer(1, most)).padStart(2, '0');
  const created = `2024-08-${two(28)}T${two(23)}:${two(59)}:${two(59)}.${two(99)}`;
  const transmission = element(
    'TransmissionData',
    element('DocumentID', `${created}99999999`),
    element('CreatedDateTime', created),
    element('Source', element('School', SCHOOL)),
    element('Destination', element('COD', element('RoutingID', '00000001'))),
    element('FullResponseCode', 'F'),
  );
  yield `<?xml version="1.0" encoding="UTF-8"?>\n<CommonRecord xmlns="${NAMESPACE}">\n`;
  yield `${transmission}\n<ReportingSchool>${SCHOOL}\n`;
  // The totals come first, so the awards are made twice.
  yield* summaries(awards(count, seed));
  yield `<AttendedSchool>${SCHOOL}\n`;
  for (const award of awards(count, seed)) yield `${student(award)}\n`;
  yield '</AttendedSchool>\n</ReportingSchool>\n</CommonRecord>\n';
}

function* awards(count: number, seed: number): Iterable<Award> {
  const random = seededRandom(seed);
  for (let index = 0; index < Math.max(1, count); index++) {
    const type = TYPES[index % TYPES.length]!;
    const amount = (): number =>
      type.startsWith('DL') ? 100 * random.integer(100, 1750) : random.integer(10_000, 180_000);
    yield { type, ssn: unissuedSsn(random), cents: [amount(), amount()] };
  }
}

function* summaries(all: Iterable<Award>): Iterable<string> {
  const totals = new Map<string, { count: number; sum: number }>();
  for (const { type, cents } of all) {
    const { count = 0, sum = 0 } = totals.get(type) ?? {};
    totals.set(type, { count: count + 1, sum: sum + cents[0] + cents[1] });
  }
  for (const [type, { count, sum }] of totals) {
    const summary = element(
      'ReportedFinancialSummary',
      element('FinancialAwardType', type),
      element('FinancialAwardYear', YEAR),
      element('TotalCount', count),
      element('TotalReportedAward', dollars(sum)),
      element('TotalReportedDisbursement', dollars(sum)),
    );
    yield `${summary}\n`;
  }
}

function student({ type, ssn, cents }: Award): string {
  const isLoan = type.startsWith('DL');
  const loan = element(
    'DLLoanInformation AwardKey="1"',
    element('OriginationFeePercent', type === 'DLPLUS' ? '4.228' : '1.057'),
    element('StudentLevelCode', 1),
    element('FinancialAwardBeginDate', '2024-08-26'),
    element('FinancialAwardEndDate', '2025-05-09'),
  );
  const award = element(
    type,
    isLoan ? element('AwardKey', 1) : '',
    element('FinancialAwardYear', YEAR),
    element('FPSTransactionNumber', 1),
    element('FinancialAwardAmount', dollars(cents[0] + cents[1])),
    element('FinancialAwardNumber', 1),
    type === 'DLPLUS' ? element('Borrower', person('666000001', '1975-06-07')) : '',
    `\n${disbursement(1, cents[0], '2024-09-03')}`,
    `\n${disbursement(2, cents[1], '2025-01-21')}`,
  );
  return element('Student', person(ssn, '2005-03-04'), isLoan ? loan : '', `\n${award}`);
}

function person(ssn: string, birthDate: string): string {
  const index = element(
    'Index',
    element('SSN', ssn),
    element('BirthDate', birthDate),
    element('LastName', 'SAMPLE'),
  );
  return index + element('Name', element('FirstName', 'TESTNAME'));
}

function disbursement(number: number, cents: number, date: string): string {
  return element(
    `Disbursement Number="${number}"`,
    element('DisbursementAmount', dollars(cents)),
    element('DisbursementDate', date),
    element('DisbursementReleaseIndicator', 'false'),
    element('DisbursementSequenceNumber', 1),
  );
}

function element(tag: string, ...content: (string | number)[]): string {
  return `<${tag}>${content.join('')}</${tag.split(' ')[0]}>`;
}
